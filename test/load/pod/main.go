// Command pod is solverd for the load tests, which have no kubelet. It reads its server and
// its task from standard input. At SIGTERM it fills its heap with garbage, stops, and prints
// what its memory came to.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"regexp"
	"runtime/metrics"
	"syscall"
	"time"

	"k8s.io/client-go/rest"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/solverd"
)

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	var input struct {
		Host    string
		TLS     rest.TLSClientConfig
		Options solverd.Options
	}
	if err := json.NewDecoder(os.Stdin).Decode(&input); err != nil {
		return err
	}
	if _, err := protocol.LimitRuntimeMemory(); err != nil {
		return err
	}
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	terminated := make(chan os.Signal, 1)
	signal.Notify(terminated, syscall.SIGTERM)
	go func() {
		<-terminated
		printPeak("Searching")
		before := collections()
		makeGarbage()
		fmt.Println("Collections:", collections()-before)
		fmt.Println("Live:", liveBytes())
		interrupt()
	}()

	err := solverd.Run(ctx, &rest.Config{Host: input.Host, TLSClientConfig: input.TLS}, input.Options)
	if !errors.Is(err, context.Canceled) {
		return errors.Join(errors.New("the task has ended before it was interrupted"), err)
	}
	printPeak("Peak")
	return nil
}

// garbage keeps the compiler from putting it on the stack.
var garbage []byte

// makeGarbage does in moments what a long search does with its reports: it allocates
// three times what is live, and keeps none of it. The search goes on meanwhile.
func makeGarbage() {
	const piece = 256 << 10
	for made := uint64(0); made < 3*liveBytes(); made += uint64(len(garbage)) {
		garbage = bytes.Repeat([]byte{1}, piece)
		time.Sleep(time.Millisecond)
	}
}

// printPeak asks /proc, since the peak in a child's rusage may be its parent's, from before the exec.
func printPeak(label string) {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %s\n", label, regexp.MustCompile(`VmHWM:\s+(\d+) kB`).FindSubmatch(status)[1])
}

// liveBytes is what survived the last collection.
func liveBytes() uint64 { return read("/gc/heap/live:bytes") }

func collections() uint64 { return read("/gc/cycles/total:gc-cycles") }

func read(name string) uint64 {
	samples := []metrics.Sample{{Name: name}}
	metrics.Read(samples)
	return samples[0].Value.Uint64()
}
