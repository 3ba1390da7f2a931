package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"sislab/sim/study"
)

// release is set by the Makefile, through the linker.
var release string

// version returns the release's name, or else what the Go tool recorded.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func versionLine() string {
	return fmt.Sprintf("sislab %s (engine %s, %s, %s/%s)\n", version(), study.EngineVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
