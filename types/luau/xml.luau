--!strict
-- @eryx/xml, another name of @eryx/encoding/xml.

local xml = require("./encoding/xml")
export type XmlDocument = xml.XmlDocument
export type XmlNode = xml.XmlNode

return xml
