/** Every legacy encoding that can be saved, by the name that is declared for it. */
export const LEGACY_ENCODINGS = [
  ...[1, 2, 3, 4, 5, 6, 7, 8, "8-I", 9, 10, 11, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`),
  ...[874, 949, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ..."US-ASCII TIS-620 KOI8-R KOI8-U KOI8-RU IBM866 macintosh x-mac-cyrillic".split(" "),
  ..."Shift_JIS Windows-31J EUC-JP GB2312 GBK gb18030 Big5 Big5-HKSCS EUC-KR".split(" "),
];
