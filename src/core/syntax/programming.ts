import { COMMENTS, type CommentStyle } from '../markers/comment';
import type { Language } from './language';
import {
  after,
  before,
  C_COMMENT,
  continuedBy,
  DOUBLE_QUOTED,
  HASH_COMMENT,
  heredocs,
  inside,
  insideAny,
  type Rule,
  TRIPLE_QUOTED,
} from './rules';

const { slashes, hash, dashes, semicolons, percent } = COMMENTS;

function withGrammar(grammar: string, comment: CommentStyle, linguist: string[], ...rules: Rule[]): Language {
  return { grammars: [grammar], comments: [comment], linguist, rules };
}

function byRules(comment: CommentStyle, linguist: string[], ...rules: Rule[]): Language {
  return { comments: [comment], linguist, rules };
}

function script(grammar: string, linguist: string[]): Language {
  return {
    grammars: [grammar],
    comments: [slashes, COMMENTS.jsx],
    unsafeScopes: /^(string|meta\.template\.expression)/,
    linguist,
  };
}

export const SHELL_HEREDOCS = heredocs(
  /(?<!<)<<(?<strips>-)?[ \t]*\\?(['"]?)(?<name>(?<=['"])[^'"\n]+|[^\s'"<>|&;()]+)/g,
);
const HEREDOCS = heredocs(/<<(?<strips>[-~])?(?:[ \t]*['"`]|\\)?(?<name>(?<=['"`])[^'"`\n]+(?=['"`])|\w+)/g);
const DATA_SECTION = inside(/^__(END|DATA)__$[^]*/gm);
const C_STRINGS = insideAny(C_COMMENT, DOUBLE_QUOTED);
const NOT_AT_TOP_LEVEL = before(/^[\s})\]]/);

const GO_RULES = [
  // The comment above `import "C"` is compiled as C.
  inside(/^(?<!^[ \t]*\/\/.*\n)(?:[ \t]*\/\/.*\n)+[ \t]*(?:import )?"C"|\*\/\s*(?:import )?"C"/gm),
  // An example's last comment is its expected output.
  inside(/^[ \t]*\/\/ ?(?:unordered )?output:[^]*?^\}/gim),
];

/** Languages for programs, by the id that VS Code has for them. */
export const PROGRAMMING: Record<string, Language> = {
  ada: byRules(dashes, ['Ada']),
  asm: byRules(semicolons, ['Assembly']),
  awk: withGrammar('awk', hash, ['Awk']),
  bat: { ...byRules(COMMENTS.rem, ['Batchfile'], continuedBy(/\^$/)), ignoresBackslash: true },
  bicep: withGrammar('bicep', slashes, ['Bicep']),
  c: withGrammar('c', slashes, ['C', 'GLSL', 'Thrift', 'OpenCL'], inside(/\bR"(\w*)\([^]*?\)\1"/g)),
  clojure: withGrammar('clojure', semicolons, ['Clojure', 'edn']),
  cmake: byRules(hash, ['CMake'], insideAny(/#?\[(=*)\[[^]*?\]\1\]/, HASH_COMMENT, /\\./, DOUBLE_QUOTED)),
  coffeescript: withGrammar('coffee', hash, ['CoffeeScript']),
  cpp: { ...withGrammar('cpp', slashes, ['C++', 'Cuda', 'Metal']), ids: ['cuda-cpp', 'cpp_embedded_latex'] },
  crystal: withGrammar('crystal', hash, ['Crystal'], HEREDOCS),
  csharp: withGrammar('csharp', slashes, ['C#']),
  cue: byRules(slashes, ['CUE'], insideAny(C_COMMENT, TRIPLE_QUOTED, /'''[^]*?'''/, DOUBLE_QUOTED)),
  d: withGrammar('d', slashes, ['D']),
  dart: withGrammar('dart', slashes, ['Dart']),
  elixir: byRules(
    hash,
    ['Elixir'],
    insideAny(HASH_COMMENT, TRIPLE_QUOTED, /'''[^]*?'''/, /\?\S/, DOUBLE_QUOTED),
    inside(/~[a-zA-Z]+(?:\([^)]*\)|\[[^\]]*\]|\{[^}]*\}|\/(?:[^/\\]|\\[^])*\/|\|[^|]*\|)/g),
  ),
  elm: withGrammar('elm', dashes, ['Elm']),
  erlang: withGrammar('erlang', percent, ['Erlang']),
  fish: withGrammar('fish', hash, ['fish']),
  fortran: byRules({ open: '!', close: '' }, ['Fortran Free Form'], after(/&\s*(!.*)?$/)),
  fsharp: withGrammar('fsharp', slashes, ['F#']),
  gdscript: withGrammar('gdscript', hash, ['GDScript']),
  gleam: withGrammar('gleam', slashes, ['Gleam']),
  go: withGrammar('go', slashes, ['Go'], ...GO_RULES),
  groovy: withGrammar('groovy', slashes, ['Groovy', 'Gradle', 'Nextflow']),
  haskell: withGrammar('haskell', dashes, ['Haskell', 'PureScript'], inside(/\[\w+\|[^]*?\|\]/g)),
  hlsl: withGrammar('hlsl', slashes, ['HLSL']),
  java: withGrammar('java', slashes, ['Java', 'Apex']),
  javascript: { ...script('javascript', ['JavaScript']), ids: ['javascriptreact', 'jsx-tags'] },
  julia: withGrammar('julia', hash, ['Julia']),
  kotlin: withGrammar('kotlin', slashes, ['Kotlin', 'Gradle Kotlin DSL']),
  lean: withGrammar('lean', dashes, ['Lean', 'Lean 4']),
  lisp: byRules(
    semicolons,
    ['Common Lisp', 'Emacs Lisp', 'Scheme', 'Racket', 'Fennel', 'WebAssembly'],
    insideAny(/;.*/, /#\|[^]*?\|#/, /\(;[^]*?;\)/, /\\./, DOUBLE_QUOTED),
  ),
  lua: { ...withGrammar('lua', dashes, ['Lua', 'Luau']), hasNoFrontMatter: true },
  matlab: byRules(percent, ['MATLAB'], continuedBy(/\.\.\.[^']*$/), inside(/^[ \t]*%\{[ \t]*$[^]*?^[ \t]*%\}/gm)),
  nim: byRules(hash, ['Nim'], insideAny(/#\[[^]*?\]#/, HASH_COMMENT, /"""[^]*?"""/, /"(?:[^"\\\n]|\\.)*"/)),
  nix: withGrammar('nix', hash, ['Nix']),
  nushell: withGrammar('nushell', hash, ['Nushell']),
  'objective-c': withGrammar('objective-c', slashes, ['Objective-C']),
  'objective-cpp': withGrammar('objective-cpp', slashes, ['Objective-C++'], inside(/R"(\w*)\([^]*?\)\1"/g)),
  ocaml: withGrammar('ocaml', COMMENTS.ocaml, ['OCaml'], inside(/\{(\w*)\|[^]*?\|\1\}/g)),
  odin: withGrammar('odin', slashes, ['Odin']),
  pascal: withGrammar('pascal', slashes, ['Pascal']),
  perl: withGrammar(
    'perl',
    hash,
    ['Perl'],
    HEREDOCS,
    DATA_SECTION,
    inside(/^=[a-z][^]*?(?:^=cut\b|(?![^]))/gm, /^[ \t]*format\b.*=[ \t]*$[^]*?^\.$/gm),
  ),
  powershell: { ...withGrammar('powershell', hash, ['PowerShell'], continuedBy(/`$/)), ignoresBackslash: true },
  prolog: withGrammar('prolog', percent, ['Prolog']),
  python: { ...withGrammar('python', hash, ['Python', 'Starlark', 'Cython', 'Meson']), ids: ['starlark', 'bazel'] },
  r: withGrammar('r', hash, ['R']),
  raku: withGrammar('raku', hash, ['Raku'], heredocs(/:to\s*[/<'"(](?<strips>)(?<name>\w+)/g)),
  ruby: withGrammar('ruby', hash, ['Ruby'], HEREDOCS, DATA_SECTION),
  rust: withGrammar('rust', slashes, ['Rust']),
  scala: withGrammar('scala', slashes, ['Scala']),
  shaderlab: byRules(slashes, ['ShaderLab'], C_STRINGS),
  shellscript: {
    ...withGrammar(
      'shellscript',
      hash,
      ['Shell', 'Tcsh'],
      SHELL_HEREDOCS,
      inside(/\(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)\)/g),
    ),
    unsafeScopes: /^(string|meta\.(embedded|arithmetic|parameter-expansion))/,
  },
  solidity: withGrammar('solidity', slashes, ['Solidity']),
  sql: {
    ...byRules(
      dashes,
      ['SQL', 'PLpgSQL', 'PLSQL', 'TSQL'],
      insideAny(/--.*/, /\/\*[^]*?\*\//, /(\$\w*\$)[^]*?\1/, /'[^']*'|"[^"]*"|`[^`]*`/),
      // Some dialects escape a quote by a backslash.
      insideAny(/--.*/, /\/\*[^]*?\*\//, /'(?:[^'\\]|\\[^])*'/),
      inside(/^COPY\b.*\bFROM stdin\b[^]*?^\\\.$/gim),
    ),
    hasNoFrontMatter: true,
  },
  swift: withGrammar('swift', slashes, ['Swift']),
  // Braces hold data as often as they hold code.
  tcl: byRules(hash, ['Tcl'], NOT_AT_TOP_LEVEL, insideAny(/^[ \t]*#.*/, /\\./, DOUBLE_QUOTED)),
  terraform: { ...withGrammar('terraform', hash, ['HCL'], HEREDOCS), ids: ['hcl', 'terraform-vars'] },
  typescript: script('typescript', ['TypeScript']),
  typescriptreact: script('tsx', ['TSX']),
  vb: {
    ...withGrammar('vb', { open: "'", close: '' }, ['Visual Basic .NET', 'VBScript'], after(/(\s_|[,({&+=.])$/)),
    ignoresBackslash: true,
  },
  verilog: byRules(slashes, ['Verilog', 'SystemVerilog', 'WGSL'], C_STRINGS),
  vhdl: byRules(dashes, ['VHDL']),
  vim: byRules({ open: '"', close: '' }, ['Vim script'], before(/^\s*\\/), heredocs(/<< *(trim +)?(?<name>\w+)/g)),
  zig: byRules(slashes, ['Zig'], after(/^\s*\\\\/), before(/^\s*\\\\/)),
};
