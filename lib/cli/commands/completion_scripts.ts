import type { Flag } from "../../problem/learn_flags.ts";
import type { CompletionPoint } from "./completion_points.ts";

/** Text in single quotes. All three shells read this the same way, given no backslash in it. */
function quote(text: string): string {
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}

function takesPath(flag: Flag): boolean {
  return /FILE|FOLDER|DIR/.test(flag.value ?? "");
}

function bashCase({ path, isGroup, words, flags }: CompletionPoint): string {
  const values = flags.filter(([, flag]) => flag.type !== "switch").map(([name, flag]) =>
    `        --${name}) words=${quote(flag.choices?.join(" ") ?? "")} files=${+takesPath(
      flag,
    )} ;;\n`
  );
  return `    ${quote(`${path} `)}*)
      case $previous in
${values.join("")}        *)
          words=${quote(words.map(([word]) => word).join(" "))} files=${+!isGroup}
          [[ $current == -* ]] && words=${quote(flags.map(([name]) => `--${name}`).join(" "))} ;;
      esac ;;`;
}

function bash(points: readonly CompletionPoint[]): string {
  return `_topmil() {
  local line=\${COMP_LINE:0:COMP_POINT} typed words files
  local current=\${line##*[ =]}
  line=\${line%"$current"}
  read -ra typed <<< "\${line%=}"
  local previous=\${typed[\${#typed[@]}-1]}
  case "topmil \${typed[*]:1} " in
${points.map(bashCase).join("\n")}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  # Bash replaces only what follows a colon.
  [[ $COMP_WORDBREAKS == *:* && $current == *:* ]] && COMPREPLY=("\${COMPREPLY[@]#*:}")
  if ((files)); then
    compopt -o filenames 2> /dev/null
    while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen -f -- "$current")
  fi
  return 0
}
complete -o default -F _topmil topmil
`;
}

function zshCase({ path, isGroup, words, flags }: CompletionPoint): string {
  const escape = (text: string) => text.replace(/[[\]:]/g, "\\$&");
  const described = words.map(([word, text]) => quote(escape(word) + (text && `:${text}`)));
  const specs = flags.map(([name, flag]) => {
    if (flag.type === "switch") return quote(`--${name}[${escape(flag.help)}]`);
    const action = flag.choices ? `(${flag.choices.join(" ")})` : takesPath(flag) ? "_files" : " ";
    return quote(`*--${name}=[${escape(flag.help)}]:${escape(flag.value ?? name)}:${action}`);
  });
  return `    ${quote(`${path} `)}*)
      depth=${path.split(" ").length - 1} files=${+!isGroup}
      offers=(${described.join(" ")})
      specs=(${specs.join(" ")}) ;;`;
}

function zsh(points: readonly CompletionPoint[]): string {
  return `#compdef topmil
_topmil() {
  local depth files context state state_descr line
  local -a offers specs
  local -A opt_args
  case "topmil \${words[2,CURRENT-1]} " in
${points.map(zshCase).join("\n")}
  esac
  shift $depth words
  (( CURRENT -= depth ))
  _arguments $specs '*: :->operand' && return
  [[ $state == operand ]] || return
  _describe topmil offers
  (( files )) && _files
  (( compstate[nmatches] ))
}
if [[ $funcstack[1] == _topmil ]]; then _topmil "$@"; else compdef _topmil topmil; fi
`;
}

function fishLines({ path, isGroup, words, flags }: CompletionPoint): string[] {
  const start = `complete -c topmil -n "__topmil_at ${quote(path + (isGroup ? "" : "*"))}"`;
  const value = (flag: Flag) => {
    if (flag.type === "switch") return "";
    return takesPath(flag) ? " -r" : ` -x -a ${quote(flag.choices?.join(" ") ?? "")}`;
  };
  return [
    ...(isGroup ? [`${start} -f`] : []),
    ...words.map(([word, text]) => `${start} -a ${quote(word)} -d ${quote(text)}`),
    ...flags.map(([name, flag]) => `${start} -l ${name}${value(flag)} -d ${quote(flag.help)}`),
  ];
}

function fish(points: readonly CompletionPoint[]): string {
  return `function __topmil_at
  set -l typed (commandline -opc)
  set typed[1] topmil
  string match -q -- $argv[1] "$typed"
end
${points.flatMap(fishLines).join("\n")}
`;
}

/** For each shell, the writer of its completion script. */
export const SHELLS: Readonly<Record<string, (points: readonly CompletionPoint[]) => string>> = {
  bash,
  zsh,
  fish,
};
