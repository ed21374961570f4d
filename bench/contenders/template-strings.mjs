// The least that a program can do by hand: it escapes the text, and checks nothing.
const REFERENCES = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const escaped = (text) => text.replace(/[&<>]/g, (character) => REFERENCES[character]);

export default {
  write(count, onChunk) {
    let pending = "<list>";
    for (let n = 0; n < count; n++) {
      pending += `<item id="${n}">${escaped(`Item ${n} & more`)}</item>`;
      if (pending.length < 65_536) continue;
      onChunk(Buffer.from(pending));
      pending = "";
    }
    onChunk(Buffer.from(`${pending}</list>`));
  },
};
