PREFIX ?= /usr/local
MVN := mvn --batch-mode --no-transfer-progress
JAR := target/flowtruth.jar
LIB := $(DESTDIR)$(PREFIX)/lib/flowtruth
COMPLETION := $(DESTDIR)$(PREFIX)/share/bash-completion/completions
# Directories are listed too, so that deleting a file rebuilds the jar.
SOURCES := pom.xml $(shell find src/main ns3-scripts)
CXX_FILES := $(wildcard ns3-scripts/*.cc ns3-scripts/*.h bench/*.cc src/test/cpp/*.cc)
SHELL_FILES := flowtruth .ci/run $(wildcard scripts/*)
BENCHMARKS := $(patsubst %Bench.java,bench-%,$(notdir $(wildcard src/test/java/org/flowtruth/bench/*Bench.java)))

.PHONY: build demo test test-ns3 test-debian13 test-slurm lint format bench results install uninstall clean
.NOTPARALLEL:

build: setup-build $(JAR)

setup-%:
	@scripts/setup $*

$(JAR): $(SOURCES)
	$(MVN) --quiet -Dmaven.test.skip package
	@scripts/archive-classes target

demo: build
	./flowtruth study examples/demo.study.json --out out/demo

test: setup-test lint $(JAR)
	$(MVN) test

# On the default ns-3, or as in: make test-ns3 NS3=ns3@3.48
test-ns3: build
	$(if $(NS3),FLOWTRUTH_NS3_PREFIX="$$(./flowtruth ns3 list --format csv | \
	  sed -n 's/^$(NS3),[a-z]*,[a-z]*,//p' | grep . || echo '$(NS3)')") \
	  $(MVN) test -Dtest='org/flowtruth/ns3/**/*Test'

test-debian13: setup-debian
	scripts/in-debian trixie make demo test-ns3

# The cluster has no network, so one small test outside it fetches what Maven needs first.
test-slurm: setup-slurm
	$(MVN) --quiet test -Dtest=UnitsTest
	scripts/test-slurm $(MVN) --offline surefire:test -Dgroups=slurm -DexcludedGroups=none

lint: setup-test
	$(MVN) --quiet spotless:check checkstyle:check
	$(MVN) -Ptypecheck compile
	clang-format --dry-run --Werror $(CXX_FILES)
	clang-tidy --quiet ns3-scripts/worker.cc -- -std=c++20 -Wall -Wextra
	shellcheck $(SHELL_FILES)

format:
	$(MVN) --quiet spotless:apply
	clang-format -i $(CXX_FILES)

bench: $(BENCHMARKS)

bench-%: setup-bench $(JAR) bench-classes
	java -XX:+UseSerialGC -Xmx2g -cp target/test-classes:$(JAR) org.flowtruth.bench.$*Bench $(ARGS)

.PHONY: bench-classes
bench-classes:
	$(MVN) --quiet test-compile

results: build
	scripts/remake-results

install: build
	install -D -m 755 flowtruth "$(DESTDIR)$(PREFIX)/bin/flowtruth"
	install -D -m 644 $(JAR) "$(LIB)/flowtruth.jar"
	scripts/archive-classes "$(LIB)"
	install -d "$(COMPLETION)"
	./flowtruth completion > "$(COMPLETION)/flowtruth"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/flowtruth" "$(COMPLETION)/flowtruth"
	rm -rf "$(LIB)"

clean:
	rm -rf target
