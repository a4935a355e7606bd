// Each of VS Code's surfaces gives its own meaning to some characters. These keep users' text as text.

export function asMarkdownText(text: string): string {
  return text
    .replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\t|^ | (?= )/gm, '&nbsp;')
    .replace(/\r\n?|\n/g, '&nbsp;  \n');
}

/** Notifications turn `[x](command:…)` into a link and have no escape, so an invisible joiner splits it. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u2060(');
}

/** For labels that draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([a-z\d-]+(~[a-z]+)?\)/gi, '\\$&');
}
