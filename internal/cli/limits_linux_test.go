package cli_test

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/limit/limittest"
)

// refuseUnderCap gives a file to a command, in a process that the kernel gives 500 MB.
func refuseUnderCap(t testing.TB, reader string, data []byte, want string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -d 488281 && exec paretoplan $0 -", reader)
	command.Stdin = bytes.NewReader(data)
	printed, err := command.CombinedOutput()
	if command.ProcessState.ExitCode() != 2 || !strings.HasPrefix(string(printed), "error: ") || !strings.Contains(string(printed), want) {
		t.Errorf("got %v and %.300q, want a refusal with %q", err, printed, want)
	}
}

func TestAFilePastALimitIsRefusedByNameWithinACapOnMemory(t *testing.T) {
	for _, file := range limittest.Files {
		t.Run(file.Name, func(t *testing.T) { refuseUnderCap(t, "validate", file.Make(), file.Refusal) })
	}
}

func TestAResultPastALimitIsRefusedByNameWithinACapOnMemory(t *testing.T) {
	for _, file := range limittest.Results {
		t.Run(file.Name, func(t *testing.T) { refuseUnderCap(t, "report", file.Make(), file.Refusal) })
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, file := range limittest.Files {
		b.Run(file.Name, func(b *testing.B) {
			data := file.Make()
			for b.Loop() {
				refuseUnderCap(b, "validate", data, file.Refusal)
			}
		})
	}
}
