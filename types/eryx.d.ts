// The names that luxml/register and luxml/host resolve. Use them with: /// <reference types="luxml/eryx" />

declare module "xml" {
  import xml = require("luxml");
  export = xml;
}

declare module "@eryx/encoding/xml" {
  import xml = require("luxml");
  export = xml;
}

declare module "@eryx/data/xml" {
  import xml = require("luxml");
  export = xml;
}

declare module "@eryx/xml" {
  import xml = require("luxml");
  export = xml;
}

declare module "@eryx/fs" {
  import fs = require("luxml/fs");
  export = fs;
}

declare module "@eryx/path" {
  import path = require("luxml/path");
  export = path;
}

declare module "@eryx/os" {
  import os = require("luxml/os");
  export = os;
}
