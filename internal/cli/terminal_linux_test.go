package cli_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// openTerminal returns the two ends of a new pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skipf("there are no pseudo-terminals here: %v", err)
	}
	t.Cleanup(func() { screen.Close() })
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		terminal, err = os.OpenFile(fmt.Sprintf("/dev/pts/%d", number), os.O_RDWR|unix.O_NOCTTY, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return screen, terminal
}

// solveUntilCtrlC types it once the terminal shows the shortest plan. The outcome's stderr is the screen.
func solveUntilCtrlC(t *testing.T, flags ...string) outcome {
	t.Helper()
	screen, terminal := openTerminal(t)
	var stdout bytes.Buffer
	endless := []string{"solve", "testdata/files/shed.yaml", "--time", "5m", "--set", "exactShare=0"}
	cmd := exec.CommandContext(t.Context(), "paretoplan", append(endless, flags...)...)
	cmd.Env = append(os.Environ(), "TERM=xterm")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = terminal, &stdout, terminal
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	terminal.Close()

	var shown strings.Builder
	for !strings.Contains(shown.String(), "makespan 5") {
		if _, err := io.CopyN(&shown, screen, 1); err != nil {
			t.Fatalf("no progress was shown (%v):\n%s", err, &shown)
		}
	}
	if _, err := screen.WriteString("\x03"); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(&shown, screen) // A terminal ends with an error, once its program has.
	if err := cmd.Wait(); err != nil {
		t.Fatalf("%v\n%s", err, &shown)
	}
	return outcome{stdout: stdout.String(), stderr: shown.String()}
}

func TestCtrlCOnATerminalPrintsTheBestFrontSoFar(t *testing.T) {
	stopped := solveUntilCtrlC(t, "-o", "json")

	wantText(t, stopped.stderr, "% |")
	wantText(t, stopped.stderr, "warning: interrupted")
	run(t, stopped.stdout, "check", "-").require(t, 0)
}

func TestTheFrontSoFarGoesToANewFileButNeverOverAnOldOne(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	result, partial := filepath.Join(folder, "result.json"), filepath.Join(folder, "result.partial-1.json")
	solveUntilCtrlC(t, "--out", result)
	run(t, "", "check", result).require(t, 0)
	if err := os.WriteFile(result, []byte("the old result"), 0o600); err != nil {
		t.Fatal(err)
	}

	wantText(t, solveUntilCtrlC(t, "--out", result).stderr, partial)

	left, _ := os.ReadFile(result)
	wantText(t, string(left), "the old result")
	run(t, "", "check", partial).require(t, 0)
}
