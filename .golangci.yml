version: "2"

run:
  build-tags: [e2e, integrations]
  allow-serial-runners: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - loggercheck
    - misspell
    - modernize
    - nilerr
    - nilnesserr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign

  exclusions:
    presets: [std-error-handling]
    rules:
      # Column titles in French and German.
      - {path: internal/formats/spreadsheet/fields\.go, linters: [misspell]}

  settings:
    # Imports point one way, as docs/contributing/architecture.md describes. The rules go from the
    # lowest layer to the highest. What a rule allows is all that its files may take from internal.
    depguard:
      rules:
        api:
          list-mode: lax
          files: ["**/api/v1alpha1/**", "**/internal/{calendar,fault,release}/**", "!$test"]
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "these stand alone"}]
        engine:
          list-mode: lax
          files: ["**/internal/engine/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/engine
            - github.com/paretoplan/paretoplan/internal/fault
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "the engine knows no model"}]
        scheduling:
          list-mode: lax
          files: ["**/internal/scheduling/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/calendar
            - github.com/paretoplan/paretoplan/internal/engine
            - github.com/paretoplan/paretoplan/internal/fault
            - github.com/paretoplan/paretoplan/internal/scheduling
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "a model knows only the engine and dates"}]
        portfolio:
          list-mode: lax
          files: ["**/internal/portfolio/**", "!**/portfoliotest/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/engine
            - github.com/paretoplan/paretoplan/internal/fault
            - github.com/paretoplan/paretoplan/internal/portfolio
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "a model knows only the engine"}]
        checkers:
          list-mode: lax
          files: ["**/internal/**/check/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/engine/model
            - github.com/paretoplan/paretoplan/internal/engine/pareto
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "a checker shares no code with a search"}]
        formats:
          list-mode: lax
          files: ["**/internal/formats/**", "!**/plannertest/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/calendar
            - github.com/paretoplan/paretoplan/internal/engine/graph
            - github.com/paretoplan/paretoplan/internal/fault
            - github.com/paretoplan/paretoplan/internal/formats
            - github.com/paretoplan/paretoplan/internal/portfolio/rollout/check
            - github.com/paretoplan/paretoplan/internal/portfolio/selection/check
            - github.com/paretoplan/paretoplan/internal/scheduling/temporal
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "a reader or writer solves nothing"}]
        solve:
          list-mode: lax
          files: ["**/internal/solve/*.go", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/engine
            - github.com/paretoplan/paretoplan/internal/fault
            - github.com/paretoplan/paretoplan/internal/portfolio/rollout/rolloutmodel
            - github.com/paretoplan/paretoplan/internal/portfolio/selection/selectionmodel
            - github.com/paretoplan/paretoplan/internal/scheduling/schedulingmodel
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "solve knows a model only by its table"}]
        replan:
          list-mode: lax
          files: ["**/internal/solve/replan/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/calendar
            - github.com/paretoplan/paretoplan/internal/fault
            - github.com/paretoplan/paretoplan/internal/formats
            - github.com/paretoplan/paretoplan/internal/scheduling
            - github.com/paretoplan/paretoplan/internal/solve
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "re-planning knows only the layers under it"}]
        summary:
          files: ["**/internal/summary/**", "!$test"]
          deny:
            - {pkg: github.com/paretoplan/paretoplan/internal/campaign, desc: a summary knows only the layers under it}
            - {pkg: github.com/paretoplan/paretoplan/internal/htmlreport, desc: a summary knows only the layers under it}
        campaign:
          files: ["**/internal/campaign/**", "!**/controllers/**", "!$test"]
          deny: [{pkg: github.com/paretoplan/paretoplan/internal/htmlreport, desc: a layer does not import its own row}]
        htmlreport:
          files: ["**/internal/htmlreport/**", "!$test"]
          deny: [{pkg: github.com/paretoplan/paretoplan/internal/campaign, desc: a layer does not import its own row}]
        cli:
          files: ["**/internal/cli/**", "!$test"]
          deny:
            - {pkg: github.com/paretoplan/paretoplan/controllers, desc: only a command imports a program}
            - {pkg: github.com/paretoplan/paretoplan/solverd, desc: only a command imports a program}
        no-cluster:
          files: ["**/api/v1alpha1/**", "**/internal/**", "!**/controllers/**", "!**/internal/{cli,cluster}/**", "!$test"]
          deny:
            - {pkg: k8s.io/client-go, desc: this runs with no cluster}
            - {pkg: sigs.k8s.io/controller-runtime, desc: this runs with no cluster}
            - {pkg: github.com/paretoplan/paretoplan/internal/cluster, desc: this runs with no cluster}
        operator:
          list-mode: lax
          files: ["**/{controllers,solverd}/**", "!$test"]
          allow:
            - github.com/paretoplan/paretoplan/internal/campaign
            - github.com/paretoplan/paretoplan/internal/cluster
            - github.com/paretoplan/paretoplan/internal/fault
            - github.com/paretoplan/paretoplan/internal/formats/source
            - github.com/paretoplan/paretoplan/internal/solve
          deny: [{pkg: github.com/paretoplan/paretoplan/internal, desc: "solve is the one door to the engine"}]
        programs:
          files: ["**/{api,internal}/**", "!**/controllers/**", "!**/internal/cli/**", "!**/clustertest/**", "!$test"]
          deny:
            - {pkg: github.com/paretoplan/paretoplan/controllers, desc: only a command imports a program}
            - {pkg: github.com/paretoplan/paretoplan/internal/cli, desc: only a command imports a program}
            - {pkg: github.com/paretoplan/paretoplan/solverd, desc: only a command imports a program}
    nolintlint:
      require-explanation: true
      require-specific: true

formatters:
  enable: [gofumpt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/paretoplan/paretoplan]
