// The same objects as JSON: a yardstick, and no peer.
export default { encode: JSON.stringify, decode: JSON.parse, parseObject: JSON.parse, stringify: JSON.stringify };
