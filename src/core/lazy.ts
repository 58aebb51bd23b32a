/** Puts off unpacking until the value is first asked for, and then keeps it. */
export function lazy<Value extends object>(unpack: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= unpack();
    return value;
  };
}
