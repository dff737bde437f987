# Builds and installs steinercut as a C library, with its command. See docs/install.md.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
CARGO_TARGET_DIR ?= target

FOLDERS := DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR CARGO_TARGET_DIR

# Only some shells expand the ~ in `make PREFIX=~/.local`. The others leave it to us.
in_full = $(or $(shell sh packaging/home.sh '$(subst ','\'',$($(1)))'),$(error $(1)=$($(1)): no such home))
$(foreach name,$(FOLDERS),$(if $(filter ~%,$(firstword $($(name)))),\
  $(eval override $(name) := $$(call in_full,$(name)))))

# The scripts take these from the environment, so a path needs no quoting here.
export $(FOLDERS)

STAGE := $(CARGO_TARGET_DIR)/stage
SOURCES := Cargo.toml Cargo.lock build.rs packaging/link.sh packaging/names.sh $(shell find src)

.PHONY: all install uninstall clean

all: $(STAGE)/steinercut

# A file target, so that `make && sudo make install` does not run Cargo as root. The library is
# built without the command, or it would borrow generic code from that one's unoptimised crates.
$(STAGE)/steinercut: $(SOURCES)
	$(CARGO) build --release --locked --lib --no-default-features
	sh packaging/link.sh "$(CARGO_TARGET_DIR)/release/libsteinercut.a" "$(STAGE)"
	$(CARGO) build --release --locked
	cp "$(CARGO_TARGET_DIR)/release/steinercut" "$@"

install: all
	sh packaging/install.sh install "$(STAGE)"

uninstall:
	sh packaging/install.sh uninstall

clean:
	$(CARGO) clean
