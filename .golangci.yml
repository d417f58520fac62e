version: "2"

run:
  allow-parallel-runners: true
  build-tags: [docs]

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gochecknoinits
    - gocognit
    - gocritic
    - intrange
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      # Imports run one way between the groups. docs/architecture.md draws them.
      rules:
        foundations:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/work/**"
            - "**/internal/geom/**"
            - "**/internal/kdtree/**"
            - "**/internal/radix/**"
            - "**/internal/graph/**"
            - "**/internal/heuristic/**"
            - "**/internal/lp/**"
          allow:
            - github.com/nocross-solver/nocross/internal/work
            - github.com/nocross-solver/nocross/internal/geom
            - github.com/nocross-solver/nocross/internal/kdtree
            - github.com/nocross-solver/nocross/internal/radix
            - github.com/nocross-solver/nocross/internal/graph
            - github.com/nocross-solver/nocross/internal/heuristic
            - github.com/nocross-solver/nocross/internal/lp
          deny:
            - {pkg: github.com/nocross-solver/nocross, desc: foundations import only each other}
        exact:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/exact/**"
          allow:
            - github.com/nocross-solver/nocross/internal/work
            - github.com/nocross-solver/nocross/internal/geom
            - github.com/nocross-solver/nocross/internal/kdtree
            - github.com/nocross-solver/nocross/internal/radix
            - github.com/nocross-solver/nocross/internal/graph
            - github.com/nocross-solver/nocross/internal/heuristic
            - github.com/nocross-solver/nocross/internal/lp
            - github.com/nocross-solver/nocross/internal/assignment
            - github.com/nocross-solver/nocross/internal/exact
          deny:
            - {pkg: github.com/nocross-solver/nocross, desc: the solver imports only the foundations}
        checkers:
          list-mode: strict
          files:
            - "!$test"
            - "**/certificate/*.go"
            - "**/internal/job/*.go"
          allow:
            - $gostd
            - github.com/nocross-solver/nocross/tsp
            - github.com/nocross-solver/nocross/internal/input
            - github.com/nocross-solver/nocross/internal/job$
            - github.com/nocross-solver/nocross/internal/files/clock
            - github.com/nocross-solver/nocross/internal/geom
        rules:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/exact/rule/**"
          deny:
            - {pkg: github.com/nocross-solver/nocross/internal/exact/search, desc: a rule knows nothing of the search}
            - {pkg: github.com/nocross-solver/nocross/internal/exact/solver, desc: a rule knows nothing of the search}
        files:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/files/**"
          allow:
            - github.com/nocross-solver/nocross/internal/files
            - github.com/nocross-solver/nocross/internal/input
          deny:
            - {pkg: github.com/nocross-solver/nocross, desc: file formats know nothing of their users}
        draw:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/draw/**"
          deny:
            - {pkg: github.com/nocross-solver/nocross/internal/exact, desc: drawing is given its data}
            - {pkg: github.com/nocross-solver/nocross/internal/learn, desc: drawing is given its data}
            - {pkg: github.com/nocross-solver/nocross/internal/batch, desc: drawing is given its data}
        batch:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/batch/**"
          deny:
            - {pkg: github.com/nocross-solver/nocross/internal/exact, desc: batch runs use the public packages}
            - {pkg: github.com/nocross-solver/nocross/internal/learn, desc: batch runs use the public packages}
        library:
          list-mode: lax
          files:
            - "!$test"
            - "$all"
            - "!**/internal/cli/**"
            - "!**/cmd/**"
          deny:
            - {pkg: github.com/nocross-solver/nocross/internal/cli, desc: nothing but the program imports the commands}
        solving:
          list-mode: lax
          files:
            - "!$test"
            - "**/tsp/*.go"
            - "**/features/*.go"
            - "**/models/*.go"
            - "**/solve/*.go"
            - "**/internal/learn/predictor/**"
            - "**/internal/learn/pairfeatures/**"
            - "**/internal/placement/**"
            - "**/internal/files/text/**"
            - "**/internal/files/cell/**"
            - "**/internal/files/coords/**"
            - "**/internal/files/costs/**"
            - "**/internal/files/grid/**"
            - "**/internal/files/heading/**"
            - "**/internal/files/records/**"
            - "**/internal/files/table/**"
            - "**/internal/files/csvfile/**"
          deny:
            - {pkg: github.com/apache/arrow, desc: a program that only solves stays small}
            - {pkg: gorgonia.org, desc: a program that only solves stays small}
            - {pkg: github.com/sjwhitworth/golearn, desc: a program that only solves stays small}
            - {pkg: github.com/nats-io, desc: a program that only solves stays small}
            - {pkg: github.com/tdewolff/parse, desc: a program that only solves stays small}
            - {pkg: gonum.org/v1/plot, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/datasets, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/label, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/train, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/internal/batch, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/internal/draw, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/internal/learn/mlp, desc: a program that only solves stays small}
            - {pkg: github.com/nocross-solver/nocross/internal/learn/study, desc: a program that only solves stays small}
    errcheck:
      # A bufio.Writer keeps its first error for Flush, and the command checks standard output once, at the end.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*os.File).Close
        - (io.Closer).Close
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      - path: _test\.go
        linters: [gocognit, unparam]

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
