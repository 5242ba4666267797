package protocol

import (
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
)

// EnvMemoryLimit tells a pod its container's limit on memory, in bytes. The kubelet sets it, so
// it has a limit that a LimitRange added. With no limit, it is what the node can allocate.
const EnvMemoryLimit = "PARETOPLAN_MEMORY_LIMIT"

const (
	mebibyte = 1 << 20

	// MinPodMemory is what a pod with a small problem requests.
	MinPodMemory = 128 * mebibyte
	// podMemoryStep rounds a request, so that a small edit seldom changes it.
	podMemoryStep = 32 * mebibyte

	// programBytes is for solverd's code, which the Go runtime does not count.
	programBytes = 24 * mebibyte
	// clientBytes is the live heap of a pod that only reads and writes its task.
	clientBytes = 4 * mebibyte
)

// PodMemory returns the bytes that a pod should request, if its search holds so many live.
// The garbage collector lets the heap grow to twice what is live. An eighth on top of that is
// a margin, and for what the runtime keeps beside the heap.
func PodMemory(live int) int {
	heap := 2 * (clientBytes + live)
	steps := (programBytes + heap + heap/8 + podMemoryStep - 1) / podMemoryStep
	return max(MinPodMemory, steps*podMemoryStep)
}

// LimitRuntimeMemory has the garbage collector keep this process within the limit in
// EnvMemoryLimit, and returns the collector's own limit. A Job that an earlier release made
// does not set the variable, and a lower GOMEMLIMIT stands.
func LimitRuntimeMemory() (int64, error) {
	soft := debug.SetMemoryLimit(-1)
	if text, isSet := os.LookupEnv(EnvMemoryLimit); isSet {
		limit, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return 0, fmt.Errorf("%s should be a number of bytes: %w", EnvMemoryLimit, err)
		}
		if limit > 0 { // A node that reports no allocatable memory gives 0.
			soft = min(soft, softLimit(limit))
		}
	}
	debug.SetMemoryLimit(soft)
	return soft, nil
}

// softLimit leaves room for the program's code. It leaves a tenth more for the kernel's page
// tables, and because the heap goes on growing while the collector works.
func softLimit(limit int64) int64 { return max(limit-limit/10-programBytes, limit/2) }
