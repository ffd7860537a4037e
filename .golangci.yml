version: "2"

run:
  tests: true
  timeout: 10m

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocritic
    - gocyclo
    - intrange
    - misspell
    - modernize
    - nolintlint
    - revive
    - sloglint
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    gocyclo:
      min-complexity: 25
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        detectors-are-pure:
          files: ["**/detectors/**", "**/internal/detect/**", "**/internal/text/**", "**/internal/links/**", "!$test"]
          deny:
            - {pkg: os, desc: detectors do no I/O}
            - {pkg: net/http, desc: detectors do no I/O}
            - {pkg: github.com/asynkron/protoactor-go, desc: detectors know no actors}
            - {pkg: github.com/bwmarrin/discordgo, desc: detectors know no Discord client}
            - {pkg: breakwater/internal/policy, desc: policies name detectors and not the reverse}
            - {pkg: breakwater/actors, desc: imports point from actors to detectors}
            - {pkg: breakwater/effects, desc: detectors only report}
            - {pkg: breakwater/persistence, desc: detectors do no I/O}
        actors-only-decide:
          files: ["**/actors/**", "!$test"]
          deny:
            - {pkg: net/http, desc: no actor waits on the network}
            - {pkg: breakwater/effects, desc: actors write the outbox and the service wires it to effects}
            - {pkg: breakwater/internal/rest, desc: no actor waits on the network}
            - {pkg: breakwater/internal/gateway, desc: actors do not know where events come from}
        lower-layers-know-no-actors:
          files: ["**/effects/**", "**/persistence/**", "**/metrics/**", "**/internal/gateway/**", "**/internal/rest/**", "**/internal/policy/**", "**/internal/cases/**", "!$test"]
          deny:
            - {pkg: breakwater/actors, desc: imports point down from actors}
        only-the-top-wires:
          files: ["**/actors/**", "**/effects/**", "**/persistence/**", "**/metrics/**", "**/detectors/**", "**/internal/gateway/**", "**/internal/rest/**", "**/internal/policy/**", "!$test"]
          deny:
            - {pkg: breakwater/internal/service, desc: the service wires the layers below it}
            - {pkg: breakwater/internal/commands, desc: commands call the layers below them}
            - {pkg: breakwater/internal/sandbox, desc: the sandbox is reached over a socket only}
  exclusions:
    presets: [std-error-handling]
    rules:
      # Names explain themselves; only the promised packages must document every export.
      - path: internal/
        linters: [revive]
        text: "^exported: .*(should have comment|comment on exported)"

formatters:
  enable: [gofmt]
