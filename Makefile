COMMIT := $(shell git describe --always --dirty 2>/dev/null)
LDFLAGS := -X github.com/lotbench/lotbench/internal/build.commit=$(COMMIT)
export CGO_ENABLED := 0

.PHONY: build run test lint bench docs

build:
	go build -trimpath -ldflags '$(LDFLAGS)' -o bin/ ./cmd/lotbench

# Reproduce Table 4 of Akbalik and Rapine 2012, with 3 s for each MILP.
run: build
	bin/lotbench run table4 --quick

test:
	go test ./...

lint:
	golangci-lint run

# The speed targets, one package at a time. BENCH selects some: make bench BENCH=Capacitated
BENCH ?= .
bench:
	go test -p 1 -run '^$$' -bench '$(BENCH)' -timeout 0 ./...

# Rewrite the pages that come from the catalogue.
docs:
	go test ./solvers -run TestDocs -update
