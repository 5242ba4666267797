# `make help` lists the targets; docs/contributing/development.md explains them.

IMAGE ?= localhost/paretoplan:dev
BENCH ?= .
FUZZ_TIME ?= 1m
# Without one, an image is known by its commit.
VERSION ?=
PLATFORMS ?= $(foreach os,linux darwin windows,$(os)/amd64 $(os)/arm64)

# Static binaries, and one build cache for the product, its tests and its tools.
export CGO_ENABLED := 0

# Our Go modules. Those in hack/tools hold pins and no code.
MODULES := . hack/asm

CLUSTER := hack/cluster/cluster

# A release of the oldest Kubernetes that docs/guides/platform/install.md names.
OLDEST_KUBERNETES := 1.33.4

.DEFAULT_GOAL := help
.NOTPARALLEL:

.PHONY: help
help: ## List the targets
	@awk -F ':.*## ' '/^##@/ { print "\n" substr($$0, 5) } /^[a-z0-9-]+:.*## / { printf "  %-16s%s\n", $$1, $$2 }' Makefile

##@ Build

.PHONY: build
build: ## Build paretoplan, manager and solverd into bin/
	go build -o bin/ ./cmd/...

.PHONY: generate
generate: generate-api ## Rewrite every generated file: the API's, assembly, the reference, and parts of the chart and config/
	go generate ./...
	hack/generate-install

.PHONY: generate-api
generate-api: ## Rewrite only the deep copies, the CRDs and the manager's role
	hack/tool run controller-gen object paths=./api/...
	hack/tool run controller-gen crd:allowDangerousTypes=true paths=./api/... output:crd:dir=config/crd/bases
	hack/tool run controller-gen rbac:roleName=paretoplan-manager paths=./controllers/... output:rbac:dir=config/rbac

.PHONY: image
image: ## Build VERSION as IMAGE, for this processor or GOARCH, and save it as bin/image.tar
	GOOS=linux go build -ldflags "-s -w -X $$(go list -m)/internal/release.name=$(VERSION)" -o bin/image/ ./cmd/...
	chmod 755 bin/image/*
	hack/image . $(IMAGE) bin/image.tar

.PHONY: dist
dist: ## Build VERSION into bin/dist: archives for PLATFORMS, and a chart and install.yaml that name IMAGE
	rm -rf bin/dist
	hack/dist bin/dist $(or $(VERSION),v0.0.0-dev) $(IMAGE) $(PLATFORMS)

##@ Check

.PHONY: test
test: ## Run the unit, property and controller tests (TEST_ARGS go to go test)
	assets=$$(hack/tool path etcd kube-apiserver) && KUBEBUILDER_ASSETS=$$assets go test -timeout 30m $(TEST_ARGS) ./...

.PHONY: race
race: ## Run the short tests of the concurrent packages under the race detector (needs a C compiler)
	assets=$$(hack/tool path etcd kube-apiserver) && KUBEBUILDER_ASSETS=$$assets CGO_ENABLED=1 \
		go test -race -short -timeout 30m $(TEST_ARGS) ./controllers/... ./solverd ./internal/campaign ./internal/solve

.PHONY: fuzz
fuzz: ## Run each fuzz target for FUZZ_TIME
	hack/fuzz $(FUZZ_TIME)

.PHONY: e2e
e2e: build ## Run the end-to-end tests on the local cluster, or on E2E_KUBECONFIG (E2E_ARGS go to go test)
	hack/e2e $(IMAGE) $(E2E_ARGS)

.PHONY: bench
bench: ## Run the engine's benchmarks, or those that BENCH matches
	go test -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 0 ./test/benchmark/

.PHONY: performance
performance: build ## Measure auto for some hours, and write docs/reference/performance.md (needs PARETOPLAN_SHARED)
	go run ./test/performance

.PHONY: lint
lint: vet ## Run go vet and golangci-lint
	for module in $(MODULES); do (cd $$module && "$(CURDIR)/hack/tool" run golangci-lint run) || exit; done

.PHONY: vet
vet: ## Run go vet alone
	for module in $(MODULES); do go -C $$module vet -tags e2e,integrations ./... || exit; done

.PHONY: lint-shell
lint-shell: ## Run shellcheck on the scripts
	shellcheck $$(git grep --untracked -l '^#!/usr/bin/env bash' -- .ci hack)

.PHONY: verify
verify: ## Check that the generated files and go.mod are current, and that arm64 rounds alike
	for module in $(MODULES); do go -C $$module mod tidy -diff || exit; done
	hack/verify-generated
	hack/verify-unfused

##@ Integrations (Linux, as root; each part starts a cluster of its own, and takes E2E_ARGS)

.PHONY: integrations
integrations: oldest-kubernetes e2e-neighbours e2e-oldest ## Run both parts

.PHONY: e2e-neighbours
e2e-neighbours: build ## Run the tests against real Flux, Kueue and KEDA
	hack/tool path source-controller kustomize-controller kueue keda-operator keda-adapter >/dev/null
	E2E_TAGS=e2e,integrations hack/own-cluster hack/e2e $(IMAGE) -run '^TestIntegration' $(E2E_ARGS)

.PHONY: e2e-oldest
e2e-oldest: oldest-kubernetes build ## Run the end-to-end tests on the oldest supported Kubernetes (needs micromamba)
	PARETOPLAN_KUBERNETES=$(OLDEST_KUBERNETES) hack/own-cluster hack/e2e $(IMAGE) $(E2E_ARGS)

# A target of its own, so that `make integrations` stops at once if micromamba is missing.
.PHONY: oldest-kubernetes
oldest-kubernetes:
	hack/tool kubernetes $(OLDEST_KUBERNETES) >/dev/null

##@ Local cluster (Linux, as root)

.PHONY: demo
demo: cluster-up build deploy ## Start the cluster, install the operator and solve an example
	hack/demo

.PHONY: cluster-up
cluster-up: ## Start the one-node cluster, unless it is running
	$(CLUSTER) up

.PHONY: deploy
deploy: image ## Load a fresh image into the running cluster, and install or upgrade the chart
	$(CLUSTER) load bin/image.tar
	hack/deploy "$$($(CLUSTER) kubeconfig)" $(IMAGE)

.PHONY: cluster-down
cluster-down: ## Remove the cluster and everything in it
	$(CLUSTER) down
