package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/client-go/util/cert"
)

func parseLine(line string) (settings, error) {
	flags := flag.NewFlagSet("manager", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return parse(flags, strings.Fields(line))
}

func TestFlagsSetTheOptions(t *testing.T) {
	s, err := parseLine("--solver-image=solver --namespaces=a,b --namespaces=c --max-pods=3 --max-runs=7 --max-time=1h --max-activities=9 --leader-election-id=team")

	o := s.operator
	if err != nil || o.Image != "solver" || !slices.Equal(o.Namespaces, []string{"a", "b", "c"}) ||
		o.MaxPods != 3 || o.MaxRuns != 7 || o.MaxTime != time.Hour || o.MaxActivities != 9 || o.Manager.LeaderElectionID != "team" {
		t.Errorf("got %+v and %v", o, err)
	}
}

func certificateFolder(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	certificate, key, err := cert.GenerateSelfSignedCertKey("localhost", nil, nil)
	if err := errors.Join(err,
		os.WriteFile(filepath.Join(folder, "tls.crt"), certificate, 0o600),
		os.WriteFile(filepath.Join(folder, "tls.key"), key, 0o600),
	); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestBadFlagsAreNamed(t *testing.T) {
	for line, want := range map[string]string{
		"":                                    "--solver-image is required",
		"--solver-image=a extra":              `"extra"`,
		"--solver-image=a --max-pods=-1":      "negative",
		"--solver-image-pull-policy=Whenever": "IfNotPresent",
		"--metrics-cert-dir=absent":           "absent/tls.crt",
		"--solver-image=a --metrics-cert-dir=" + certificateFolder(t): "needs --metrics-secure",
		"--log-format=xml": "json and text",
	} {
		if _, err := parseLine(line); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q got %v, want %q", line, err, want)
		}
	}
}
