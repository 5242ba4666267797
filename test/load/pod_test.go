//go:build linux

package load_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/solverd"
)

const (
	reportInterval = 250 * time.Millisecond
	// steadyTime is how long a pod goes on once its population is whole.
	steadyTime = time.Second
)

// podProgram is the path of solverd's code, built as a program of its own.
type podProgram string

// podUsage is what a pod has used.
type podUsage struct {
	// These are bytes: the most resident memory before and after the heap was filled with
	// garbage, and the heap that survived the last collection.
	searchPeak, peak, live float64
	// collections is how often the garbage collector ran while that garbage was made.
	collections float64
}

func buildPod(t *testing.T) podProgram {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "pod")
	if output, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", binary, clustertest.Path("test/load/pod")).CombinedOutput(); err != nil {
		t.Fatalf("building the pod's program: %v\n%s", err, output)
	}
	return podProgram(binary)
}

// run works on a run's first task until steadyTime after some evaluations. A limit of 0 is none.
func (p podProgram) run(s clustertest.Sandbox, input *protocol.RunInput, evaluations int64, limit int) podUsage {
	s.Helper()
	dir := s.TempDir()
	stored, parts, err := store.Pack("problem", input)
	s.Must(err)
	for i, part := range parts {
		s.Must(os.WriteFile(filepath.Join(dir, protocol.PartFile(i)), part.BinaryData[store.Key], 0o600))
	}
	task := &v1alpha1.SolverTask{
		ObjectMeta: metav1.ObjectMeta{GenerateName: "task-"},
		Spec:       v1alpha1.SolverTaskSpec{Task: input.Tasks[0], ProblemSHA256: stored.SHA256, ReportMilliseconds: int32(reportInterval.Milliseconds())},
	}
	s.Create(task)
	defer s.Delete(task)
	settings, err := json.Marshal(map[string]any{
		"Host": cluster.Config.Host, "TLS": cluster.Config.TLSClientConfig,
		"Options": solverd.Options{Namespace: s.Namespace, Task: task.Name, Dir: dir},
	})
	s.Must(err)

	var output strings.Builder
	process := exec.CommandContext(s.Context(), string(p))
	process.Stdin, process.Stdout, process.Stderr = bytes.NewReader(settings), &output, s.Output()
	if limit > 0 {
		process.Env = append(os.Environ(), fmt.Sprint(protocol.EnvMemoryLimit, "=", limit))
	}
	s.Must(process.Start())
	s.Await("the pod has made its evaluations", func() bool {
		time.Sleep(reportInterval)
		s.Find(task.Name, task)
		return task.Status.Evaluations >= evaluations || task.Status.State == v1alpha1.TaskDone || task.Status.State == v1alpha1.TaskFailed
	})
	time.Sleep(steadyTime)
	s.Must(process.Process.Signal(syscall.SIGTERM))
	s.Must(process.Wait())

	return podUsage{
		peak:        1024 * sum(s, `Peak: (\S+)`, output.String()),
		searchPeak:  1024 * sum(s, `Searching: (\S+)`, output.String()),
		live:        sum(s, `Live: (\S+)`, output.String()),
		collections: sum(s, `Collections: (\S+)`, output.String()),
	}
}
