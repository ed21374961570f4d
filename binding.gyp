{
  "variables": { "pugixml": "<!(node scripts/pugixml.mjs library)" },
  "targets": [
    {
      "target_name": "luxml",
      "sources": ["<!@(node scripts/sources.mjs)"],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "conditions": [
        [
          "pugixml == 'none'",
          { "defines": ["LUXML_WITHOUT_PUGIXML"] },
          { "include_dirs": ["<!(node scripts/pugixml.mjs include)"], "libraries": ["../<(pugixml)"] }
        ]
      ],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS", "NDEBUG"],
      "cflags!": ["-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-std=gnu++20"],
      "cflags_cc": ["-std=gnu++17", "-O3", "-flto", "-fvisibility=hidden", "-fno-plt"],
      "ldflags": ["-O3", "-flto=auto", "-Wl,--exclude-libs,ALL", "-Wl,--gc-sections", "-Wl,-z,now"],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "MACOSX_DEPLOYMENT_TARGET": "13.3",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_ENABLE_CPP_RTTI": "YES",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"
      }
    }
  ]
}
