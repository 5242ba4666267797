// Package release says which build of paretoplan is running.
package release

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// name is set by the linker in what `make dist` and `make image` build.
var name string

// Version falls back on what Go recorded: the module's version after `go install`,
// or one made from the commit in a checkout.
func Version() string {
	var recorded string
	if build, ok := debug.ReadBuildInfo(); ok {
		recorded = build.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s)", cmp.Or(name, recorded, "unknown"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
