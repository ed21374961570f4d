// On Windows an addon names the file that N-API comes from, and that is not always node.exe: Electron, Bun and a
// renamed Node have it too. So this defines the pointers that calls to N-API go through, and fills them in itself.
#if defined(_WIN32)

#include "base/platform.h"

// A function that is used and not listed here fails the link.
// clang-format off
#define LUXML_EACH_IMPORT(X) \
  X(add_finalizer) X(adjust_external_memory) X(async_destroy) X(call_function) X(check_object_type_tag) \
  X(close_callback_scope) X(close_escapable_handle_scope) X(close_handle_scope) X(create_array) \
  X(create_arraybuffer) X(create_async_work) X(create_buffer) X(create_double) X(create_error) X(create_object) \
  X(create_reference) X(create_string_latin1) X(create_string_utf16) X(create_string_utf8) X(create_type_error) \
  X(create_typedarray) X(create_uint32) X(define_properties) X(delete_async_work) X(delete_reference) \
  X(escape_handle) X(fatal_error) X(get_and_clear_last_exception) X(get_array_length) X(get_boolean) X(get_cb_info) \
  X(get_element) X(get_last_error_info) X(get_named_property) X(get_property) X(get_reference_value) \
  X(get_typedarray_info) X(get_undefined) X(get_value_bool) X(get_value_double) X(get_value_string_utf16) \
  X(get_value_string_utf8) X(get_value_uint32) X(has_property) X(is_array) X(is_exception_pending) \
  X(open_escapable_handle_scope) X(open_handle_scope) X(queue_async_work) X(remove_wrap) X(set_element) \
  X(set_instance_data) X(throw) X(throw_error) X(type_tag_object) X(typeof) X(unwrap) X(wrap)
// clang-format on

#define LUXML_DEFINE(name) void* __imp_napi_##name = nullptr;
extern "C" {
LUXML_EACH_IMPORT(LUXML_DEFINE)
}

namespace {

#define LUXML_FIND(name) __imp_napi_##name = luxml::platform::findInHost("napi_" #name);
[[gnu::constructor]] void findImports() {
  luxml::platform::stayLoaded();
  LUXML_EACH_IMPORT(LUXML_FIND)
}

}  // namespace

#endif
