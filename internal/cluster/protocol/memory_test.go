package protocol

import (
	"math"
	"runtime/debug"
	"strings"
	"testing"
)

func TestPodRequestsRoomForGarbageInWholeStepsAndNeverLessThanTheLeast(t *testing.T) {
	for live, want := range map[int]int{0: 128, 40: 128, 45: 160, 400: 960} {
		if got := PodMemory(live * mebibyte); got != want*mebibyte {
			t.Errorf("%d MiB live: the request is %d MiB, want %d", live, got/mebibyte, want)
		}
	}
}

func TestRuntimeGetsTheContainersLimitLessHeadroom(t *testing.T) {
	const none = math.MaxInt64
	for name, c := range map[string]struct {
		limit        string
		before, want int64
	}{
		"1000Mi":                        {"1048576000", none, 876 * mebibyte},
		"less than the headroom":        {"20971520", none, 10 * mebibyte},
		"a lower GOMEMLIMIT":            {"1048576000", 500 * mebibyte, 500 * mebibyte},
		"a node that reports no memory": {"0", none, none},
		"a Job of v0.1.0":               {"", none, none},
	} {
		t.Run(name, func(t *testing.T) {
			defer debug.SetMemoryLimit(debug.SetMemoryLimit(c.before))
			if c.limit != "" {
				t.Setenv(EnvMemoryLimit, c.limit)
			}

			told, err := LimitRuntimeMemory()

			if inForce := debug.SetMemoryLimit(-1); err != nil || told != c.want || inForce != c.want {
				t.Errorf("got %d and %v, with %d in force; want %d", told, err, inForce, c.want)
			}
		})
	}
}

func TestLimitThatIsNoNumberIsRefusedByName(t *testing.T) {
	t.Setenv(EnvMemoryLimit, "1Gi")

	if _, err := LimitRuntimeMemory(); err == nil || !strings.Contains(err.Error(), EnvMemoryLimit) {
		t.Errorf("got the error %v", err)
	}
}
