//go:build e2e && integrations

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// tool returns the path of a pinned program, which is built if need be.
func (s *sandbox) tool(name string) string {
	s.Helper()
	folder, err := exec.CommandContext(s.Context(), repository+"/hack/tool", "path", name).Output()
	s.must(err)
	return filepath.Join(strings.TrimSpace(string(folder)), name)
}

// moduleDir returns where the source is of a dependency that a module in hack/tools pins.
func (s *sandbox) moduleDir(tools, dependency string) string {
	s.Helper()
	module := repository + "/hack/tools/" + tools
	s.exec("go", "-C", module, "mod", "download", dependency)
	return strings.TrimSpace(s.exec("go", "-C", module, "list", "-m", "-f", "{{.Dir}}", dependency))
}

// startOnNode runs a program in the node's network until the test ends, with an administrator's
// KUBECONFIG. The arguments may begin with settings of the environment, as NAME=VALUE.
func (s *sandbox) startOnNode(args ...string) {
	s.Helper()
	log, err := os.CreateTemp(s.TempDir(), "log")
	s.must(err)
	command := exec.CommandContext(s.Context(), cluster.script, append([]string{"exec"}, args...)...)
	command.Stdout, command.Stderr = log, log
	s.must(command.Start())
	s.Cleanup(func() {
		_ = command.Process.Kill() // It may have ended, as its log then shows.
		_ = command.Wait()
		s.must(log.Close())
		if text, err := os.ReadFile(log.Name()); s.Failed() && err == nil {
			s.Logf("the log of %q ends:\n%s", args, text[max(len(text)-8000, 0):])
		}
	})
}
