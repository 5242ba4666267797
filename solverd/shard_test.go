package solverd_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/solverd"
)

const threeDeaths = "3 pods in a row died during this run, as they do when memory runs out; raise it in spec.pods.resources"

// shardPod is a pod whose task is the trials 2 to 7 of a campaign, on one instance.
type shardPod struct {
	*pod

	campaign *campaign.Campaign
	instance *campaign.Instance
}

func newShardPod(t *testing.T, changes ...func(*v1alpha1.SolverTaskSpec)) shardPod {
	t.Helper()
	return newShardPodUnder(t, evaluations(30), changes...)
}

// newShardPodUnder gives each trial a budget.
func newShardPodUnder(t *testing.T, stop v1alpha1.Stop, changes ...func(*v1alpha1.SolverTaskSpec)) shardPod {
	t.Helper()
	p := shardPod{pod: &pod{Sandbox: cluster.NewSandbox(t), config: rest.CopyConfig(cluster.Config)}}
	p.options = solverd.Options{Namespace: p.Namespace, Task: "task", Dir: t.TempDir()}
	problem := clustertest.Problem(2, 4).Spec
	spec, err := json.Marshal(problem)
	p.Must(err)
	experiment := clustertest.Campaign(1, 5).Spec.Experiment
	experiment.Stops = []v1alpha1.Stop{stop}
	experiment.Algorithms[0].Parameters = v1alpha1.Parameters{"exactShare": "0"} // A proof would end a trial early.
	p.campaign, err = campaign.New("trial", experiment, []campaign.Input{{Name: "depot"}}, nil, 100)
	p.Must(err)
	p.instance = p.campaign.CompileInstance(0, problem, nil)

	bundle := mount(p.pod, protocol.BundleFolder(0), &protocol.Bundle{Instances: []protocol.Instance{{Spec: spec}}})
	input := mount(p.pod, "", &protocol.CampaignInput{APIVersion: v1alpha1.GroupVersion.String(), Campaign: p.campaign, Bundles: []protocol.StoredBundle{{Stored: bundle}}})
	p.spec = v1alpha1.SolverTaskSpec{
		Shard: &v1alpha1.ShardTask{RunRange: v1alpha1.RunRange{First: 2, Count: 6}}, ProblemSHA256: input.SHA256, ReportMilliseconds: 86_400_000,
	}
	for _, change := range changes {
		change(&p.spec)
	}
	p.createTask()
	return p
}

func mount[T any](p *pod, folder string, value *T) v1alpha1.Stored {
	p.Helper()
	stored, parts, err := store.Pack("part", value)
	p.Must(err)
	folder = filepath.Join(p.options.Dir, folder)
	p.Must(errors.Join(os.MkdirAll(folder, 0o700), os.WriteFile(filepath.Join(folder, protocol.PartFile(0)), parts[0].BinaryData[store.Key], 0o600)))
	return stored
}

// putEarlierReport writes the status of an earlier pod, whose trials have failed with these reasons.
func (p shardPod) putEarlierReport(attempts int32, reasons ...string) {
	p.Helper()
	task := p.task()
	task.Status = v1alpha1.SolverTaskStatus{State: v1alpha1.TaskRunning, Attempts: attempts}
	for _, reason := range reasons {
		var err error
		task.Status.Report, err = protocol.AppendTrialResult(task.Status.Report, campaign.FailedTrial(reason))
		p.Must(err)
	}
	p.Must(cluster.Status().Update(p.Context(), task))
}

// messages returns that of each reported trial's row. A trial with a checked plan has none.
func (p shardPod) messages() (messages []string) {
	p.Helper()
	results, err := protocol.SplitTrialResults(p.task().Status.Report, p.spec.Shard.Count)
	p.Must(err)
	for i, packed := range results {
		var result campaign.TrialResult
		p.Must(result.UnmarshalBinary(packed))
		row, _ := p.instance.Check(p.campaign.Trial(int(p.spec.Shard.First)+i), result)
		messages = append(messages, row.Message)
	}
	return messages
}

func (p shardPod) wantMessages(want ...string) {
	p.Helper()
	if diff := cmp.Diff(want, p.messages()); diff != "" {
		p.Errorf("the messages of the runs (-want +got):\n%s", diff)
	}
}

// beforeEachWrite calls a function with the number of each write, from 1. An error stops the write.
func (p shardPod) beforeEachWrite(call func(write int) error) {
	writes := 0
	p.intercept(func(request *http.Request, next http.RoundTripper) (*http.Response, error) {
		if request.Method != http.MethodGet {
			writes++
			if call(writes) != nil {
				return nil, errors.New("the server is away")
			}
		}
		return next.RoundTrip(request)
	})
}

func TestShardGoesOnFromTheTrialsThatAreReported(t *testing.T) {
	p := newShardPod(t)
	p.putEarlierReport(0, "first", "second")

	p.Must(p.run(t.Context()))

	p.wantMessages("first", "second", "", "", "", "")
	if s := p.task().Status; s.State != v1alpha1.TaskDone || s.Runs != 6 || s.Percent != 100 {
		t.Errorf("the task is %s at %d%%, with %d runs", s.State, s.Percent, s.Runs)
	}
}

func TestShardKeepsTheTrialsOfAnotherPodThatIsAhead(t *testing.T) {
	p := newShardPod(t)
	p.beforeEachWrite(func(write int) error {
		if write == 1 {
			p.putEarlierReport(1, "the twin's", "and another")
		}
		return nil
	})

	p.Must(p.run(t.Context()))

	p.wantMessages("the twin's", "and another", "", "", "", "")
}

func TestShardIsNotHeldUpByACheckpointThatFails(t *testing.T) {
	p := newShardPod(t)
	p.beforeEachWrite(func(write int) error {
		if write <= 2 {
			return errors.ErrUnsupported
		}
		return nil
	})

	p.Must(p.run(t.Context()))

	p.wantMessages("", "", "", "", "", "")
}

func TestInterruptedShardReportsItsFinishedTrialsAndCountsAsNoDeath(t *testing.T) {
	p := newShardPod(t)
	p.putEarlierReport(2)
	ctx, interrupt := context.WithCancel(t.Context())
	p.beforeEachWrite(func(write int) error {
		if write == 3 { // After two deaths, a pod writes as it starts and after each run.
			if s := p.task().Status; s.Attempts != 3 || s.Runs != 1 {
				t.Errorf("the pod is attempt %d, and has reported %d runs", s.Attempts, s.Runs)
			}
			interrupt()
		}
		return nil
	})

	p.wantInterrupted(p.run(ctx))

	p.wantMessages("", "")
	if attempts := p.task().Status.Attempts; attempts != 2 {
		t.Errorf("the task counts %d attempts", attempts)
	}
}

func TestTrialAtWhichThreePodsHaveDiedIsAFailureAndEndsItsShard(t *testing.T) {
	p := newShardPod(t)
	p.putEarlierReport(3, "first")

	p.Must(p.run(t.Context()))

	p.wantMessages("first", threeDeaths)
}

// diesIn holds for a status that a pod can write only if it has survived a trial, counted from 0.
func diesIn(trial int32) func(v1alpha1.SolverTaskStatus) bool {
	return func(status v1alpha1.SolverTaskStatus) bool { return status.Runs > trial }
}

func TestTrialThatKillsEveryPodFailsAfterThreeHoweverSlowTheNode(t *testing.T) {
	for _, deadly := range []int32{0, 3, 5} {
		t.Run(fmt.Sprint("trial ", deadly), func(t *testing.T) {
			p := newShardPod(t, func(spec *v1alpha1.SolverTaskSpec) { spec.ReportMilliseconds = 1500 })
			p.beforeEachWrite(func(int) error { time.Sleep(60 * time.Millisecond); return nil })

			for range 3 {
				p.wantInterrupted(p.runUntil(killed, diesIn(deadly)))
			}
			p.Must(p.run(t.Context()))

			p.wantMessages(append(make([]string, deadly), threeDeaths)...)
		})
	}
}

func TestPodsThatDieInDifferentTrialsFailNone(t *testing.T) {
	p := newShardPod(t)

	for _, trial := range []int32{0, 1, 2, 5} {
		p.wantInterrupted(p.runUntil(killed, diesIn(trial)))
	}
	p.Must(p.run(t.Context()))

	p.wantMessages("", "", "", "", "", "")
}

func TestPodForgetsADeathOnceItIsPastTheTrialsThatMayHaveCausedIt(t *testing.T) {
	for name, test := range map[string]struct {
		attemptedRuns []int32
		// want has the attempts in the report after each trial, which count the pod itself.
		want []int32
	}{
		"one after the other":         {[]int32{4, 2}, []int32{3, 3, 2, 2, 1, 1, 0}},
		"both at once":                {[]int32{1, 1}, []int32{3, 1, 1, 1, 1, 1, 0}},
		"unknown trials, from v0.1.0": {nil, []int32{3, 3, 3, 3, 3, 3, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			// Each trial lasts an interval, so a report follows it.
			p := newShardPodUnder(t, v1alpha1.Stop{Time: &metav1.Duration{Duration: time.Millisecond}},
				func(spec *v1alpha1.SolverTaskSpec) { spec.ReportMilliseconds = 1 })
			p.setStatus(v1alpha1.SolverTaskStatus{State: v1alpha1.TaskRunning, Attempts: 2, AttemptedRuns: test.attemptedRuns})
			var attempts []int32

			p.Must(p.runUntil(killed, func(status v1alpha1.SolverTaskStatus) bool {
				attempts = append(attempts, status.Attempts)
				return false
			}))

			if !slices.Equal(attempts, test.want) {
				t.Errorf("the task counted %v attempts, want %v", attempts, test.want)
			}
		})
	}
}

func TestShardOfQuickTrialsReportsTheFirstAndThenAllTheRest(t *testing.T) {
	p := newShardPod(t)
	var runs []int32

	p.Must(p.runUntil(killed, func(status v1alpha1.SolverTaskStatus) bool {
		runs = append(runs, status.Runs)
		return false
	}))

	if !slices.Equal(runs, []int32{0, 1, 6}) {
		t.Errorf("its reports had %v trials", runs)
	}
}

func TestTimeLimitCountsOverThePodsThatAreInterruptedInATrial(t *testing.T) {
	for name, stop := range map[string]v1alpha1.Stop{"evaluations": evaluations(1e12), "a time": anHour} {
		t.Run(name, func(t *testing.T) {
			p := newShardPodUnder(t, stop, func(spec *v1alpha1.SolverTaskSpec) { spec.Shard.Count, spec.LimitMilliseconds = 1, 500 })

			for pods := 0; p.task().Status.State != v1alpha1.TaskDone; pods++ {
				if pods == 50 {
					t.Fatalf("the trial goes on after %d pods", pods)
				}
				ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
				_ = p.run(ctx) // The task's state says how it went.
				cancel()
			}

			p.WantWords(p.messages()[0], "maxTime, 500ms", "earlier pods used")
		})
	}
}

func TestTimeSpentOnOneTrialDoesNotCountAgainstTheNext(t *testing.T) {
	p := newShardPodUnder(t, evaluations(5000), func(spec *v1alpha1.SolverTaskSpec) {
		spec.Shard.Count, spec.LimitMilliseconds = 2, time.Hour.Milliseconds()
	})
	p.setStatus(v1alpha1.SolverTaskStatus{State: v1alpha1.TaskRunning, SpentMilliseconds: time.Hour.Milliseconds()})

	p.Must(p.run(t.Context()))

	if messages := p.messages(); len(messages) != 2 || !strings.Contains(messages[0], "maxTime") || messages[1] != "" {
		t.Errorf("the trials have the messages %q", messages)
	}
}

func TestShardWhoseTimeIsUpLeavesItsLastTrials(t *testing.T) {
	p := newShardPod(t, func(spec *v1alpha1.SolverTaskSpec) { spec.Shard.Milliseconds = 1 })
	p.putEarlierReport(2) // It then writes after each run, which takes longer than its time.
	p.beforeEachWrite(func(int) error { p.task(); return nil })

	p.Must(p.run(t.Context()))

	if runs := len(p.messages()); runs == 0 || runs == 6 {
		t.Errorf("it made %d runs", runs)
	}
}

func TestShardBeginsNoTrialThatItsReportIsUnlikelyToHold(t *testing.T) {
	p := newShardPod(t)
	// One packed result, whose length is a varint of three bytes, leaves too little room for its like.
	const length = solve.MaxTaskReportBytes * 3 / 5
	task := p.task()
	task.Status.Report = append([]byte{1, length&0x7f | 0x80, length>>7&0x7f | 0x80, length >> 14}, make([]byte, length)...)
	p.Must(cluster.Status().Update(t.Context(), task))

	p.Must(p.run(t.Context()))

	if s := p.task().Status; s.State != v1alpha1.TaskDone || s.Runs != 1 {
		t.Errorf("the task is %s with %d runs", s.State, s.Runs)
	}
}
