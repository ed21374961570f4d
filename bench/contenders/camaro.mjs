import camaro from "camaro";

export default {
  parseAndQuery: (input) => camaro.transform(input.text, [input.query, "."]),
};
