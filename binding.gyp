# Builds this machine's addon with only a compiler, make and Python. CMakeLists.txt builds what a release ships, from the
# same units and at the same levels.
{
  "variables": { "pugixml": "<!(node scripts/pugixml.mjs library)" },
  "target_defaults": {
    "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
    "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS", "NDEBUG"],
    "cflags!": ["-fno-omit-frame-pointer"],
    "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-std=gnu++20"],
    # GCC takes the files of a joined unit for headers, and Clang does not know that warning.
    "cflags_cc": ["-std=gnu++17", "-fPIC", "-fvisibility=hidden", "-fno-plt", "-Wno-unknown-warning-option", "-Wno-subobject-linkage"],
    "xcode_settings": {
      "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
      "MACOSX_DEPLOYMENT_TARGET": "13.3",
      "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
      "GCC_ENABLE_CPP_RTTI": "YES",
      "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"
    }
  },
  "targets": [
    {
      "target_name": "luxml",
      "dependencies": ["cold"],
      "sources": ["<!@(node scripts/sources.mjs hot core node)", "<!@(node scripts/sources.mjs warm core node)"],
      "conditions": [
        [
          "pugixml == 'none'",
          { "defines": ["LUXML_WITHOUT_PUGIXML"] },
          { "include_dirs": ["<!(node scripts/pugixml.mjs include)"], "libraries": ["../<(pugixml)"] }
        ]
      ],
      "cflags_cc": ["-O3", "-flto"],
      "ldflags": ["-O3", "-flto=auto", "-Wl,--exclude-libs,ALL", "-Wl,--gc-sections", "-Wl,-z,now"]
    },
    {
      "target_name": "cold",
      "type": "static_library",
      "sources": ["<!@(node scripts/sources.mjs cold core node)"],
      "cflags_cc": ["-Os"],
      "xcode_settings": { "GCC_OPTIMIZATION_LEVEL": "s" }
    }
  ]
}
