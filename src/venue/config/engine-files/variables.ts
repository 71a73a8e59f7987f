const VARIABLE = /(?<!\\)\$\{([\w.-]{1,100})(?::-?([^${}]*))?\}/g;

/**
 * QuickFIX/J fills in `${name}` from Java's properties, and Spring adds `${name:default}`. Here the environment stands
 * for both, where `fix.port` may be spelled `FIX_PORT`. One that is not set stays as written.
 */
export function expandVariables(text: string): string {
  const lookUp = (name: string): string | undefined =>
    Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  return text.replace(
    VARIABLE,
    (written, name: string, fallback: string | undefined) =>
      lookUp(name) ?? lookUp(name.toUpperCase().replace(/[.-]/g, '_')) ?? fallback ?? written,
  );
}

/** The name of the first variable that is left in an expanded text. */
export function unsetVariable(text: string): string | undefined {
  return text.matchAll(VARIABLE).next().value?.[1];
}
