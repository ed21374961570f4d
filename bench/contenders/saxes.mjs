import { SaxesParser } from "saxes";

// It reads only strings, and is not charged for reading or decoding the file.
function run(input, handlers) {
  const parser = new SaxesParser();
  for (const [event, handler] of Object.entries(handlers)) parser.on(event, handler);
  parser.write(input.text).close();
}

export default {
  scan(input, onOpen, onText) {
    run(input, { opentag: (tag) => onOpen(tag.name, tag.attributes), text: onText, closetag() {} });
  },
  records(input, onField) {
    const steps = [...input.records.split("/").slice(1), input.field];
    let [depth, matched, isDone, text] = [0, 0, false, ""];
    run(input, {
      opentag({ name }) {
        if (matched === depth++ && name === steps[matched] && !isDone) matched++;
      },
      text(piece) {
        if (matched === steps.length) text += piece;
      },
      closetag() {
        if (matched !== depth--) return;
        isDone = matched-- === steps.length;
        if (isDone) onField(text);
        text = "";
      },
    });
  },
};
