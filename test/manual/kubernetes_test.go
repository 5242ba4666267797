package manual

import (
	"regexp"
	"testing"
)

func TestTheOldestKubernetesThatIsNamedIsTheOneThatIsTested(t *testing.T) {
	versionIn := func(file, pattern string) string {
		match := regexp.MustCompile(pattern).FindStringSubmatch(readPage(t, file).text)
		if match == nil {
			t.Fatalf("nothing in %s matches %s", file, pattern)
		}
		return match[1]
	}
	tested := versionIn("Makefile", `OLDEST_KUBERNETES := (\d+\.\d+)`)
	for file, pattern := range map[string]string{
		"docs/guides/platform/install.md": `Kubernetes (\d+\.\d+) or later`,
		"charts/paretoplan/Chart.yaml":    `kubeVersion: ">=(\d+\.\d+)`,
	} {
		if named := versionIn(file, pattern); named != tested {
			t.Errorf("%s names Kubernetes %s, but the Makefile tests %s", file, named, tested)
		}
	}
}
