GO        ?= go
VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
BENCH     ?= .
FUZZTIME  ?= 1m

.PHONY: build test test-docs test-arm64 race lint api bench fuzz dist clean

build:
	CGO_ENABLED=0 $(GO) build -o bin/ ./cmd/nocross

# Tests that need the benchmark files skip unless NOCROSS_SHARED names their folder.
# Vet is left to lint. Compiler and tests have small heaps, so collecting less often saves time at little cost.
TEST = GOGC=400 GOMEMLIMIT=1GiB $(GO) test -vet=off
test:
	$(TEST) ./...

# The commands of the README and docs, abridged.
test-docs:
	$(TEST) -tags docs -run TestDocs ./internal/cli

race:
	mk/race env $(TEST)

# Generators and features must give amd64's bits on arm64. QEMU is from Debian's qemu-user.
QEMU ?= qemu-aarch64
test-arm64:
	GOOS=linux GOARCH=arm64 CGO_ENABLED=0 $(GO) test -vet=off -exec $(QEMU) -run OnEveryProcessor ./features ./internal/learn/generate

lint:
	$(GO) vet ./...
	golangci-lint run ./...

# Go programs written against earlier releases must still compile.
api:
	GO=$(GO) api/check

bench:
	$(GO) test -p 1 -run '^$$' -bench '$(BENCH)' -benchmem ./...

# Go fuzzes one target at a time.
fuzz:
	@grep -rE '^func Fuzz' --include='*_test.go' . | sed -E 's|/[^/]*:func ([A-Za-z0-9_]+).*| \1|' | \
	while read -r package target; do \
		echo "$$package $$target"; \
		$(GO) test "$$package" -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) || exit; \
	done

dist: $(PLATFORMS:%=dist-%)

# Windows gets a zip archive where zip is installed. It opens the other kind too.
dist-%: NAME = nocross-$(VERSION)-$*
dist-%: ZIP  = $(and $(filter windows-%,$*),$(shell command -v zip))
dist-%:
	rm -rf dist/$(NAME) dist/$(NAME).zip
	GOOS=$(word 1,$(subst -, ,$*)) GOARCH=$(word 2,$(subst -, ,$*)) CGO_ENABLED=0 $(GO) build -trimpath \
		-ldflags '-s -w -X $(shell $(GO) list -m)/internal/cli.version=$(VERSION)' -o dist/$(NAME)/ ./cmd/nocross
	cp -R $(wildcard README.md LICENSE*) docs examples dist/$(NAME)/
	cd dist && $(if $(ZIP),zip -qr $(NAME).zip,tar -czf $(NAME).tar.gz) $(NAME)
	rm -r dist/$(NAME)

clean:
	rm -rf bin dist

include mk/learn.mk mk/python.mk
