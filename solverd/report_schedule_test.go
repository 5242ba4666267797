package solverd

import (
	"testing"
	"time"
)

func TestPodsOfAWideRunReportEarlyAndThenAboutOnceASecondTogether(t *testing.T) {
	const pods, lifetime, window = 256, 1024 * time.Second, 128 * time.Second
	var early int
	var later [lifetime / window]int
	for range pods {
		schedule := reportSchedule{interval: pods * time.Second}
		for age := schedule.first(); age < lifetime; age += schedule.next(age) {
			if age <= firstReportWait {
				early++
			} else {
				later[age/window]++
			}
		}
	}

	if early != pods {
		t.Errorf("%d pods reported early", early)
	}
	for i, reports := range later {
		// The bounds are eight standard deviations from the mean.
		if rate := float64(reports) / window.Seconds(); rate < 0.5 || rate > 1.5 {
			t.Errorf("from %v, the pods make %v reports a second", time.Duration(i)*window, rate)
		}
	}
}

func TestLongTaskReportsLessAndLessOften(t *testing.T) {
	schedule := reportSchedule{interval: 2 * time.Second, hasReported: true}
	for age, want := range map[time.Duration]time.Duration{10 * time.Second: 2 * time.Second, 5 * time.Minute: 30 * time.Second, time.Hour: time.Minute} {
		if wait := schedule.next(age); wait != want {
			t.Errorf("after %v it waits %v, want %v", age, wait, want)
		}
	}
}
