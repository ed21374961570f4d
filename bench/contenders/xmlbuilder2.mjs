import { createCB } from "xmlbuilder2";

export default {
  write(count, onChunk) {
    const out = createCB({ data: onChunk }).ele("list");
    for (let n = 0; n < count; n++) out.ele("item", { id: n }).txt(`Item ${n} & more`).up();
    out.end();
  },
};
