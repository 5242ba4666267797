package controllers_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

func (f *fixture) putFiles(name string, files map[string]string) {
	f.Helper()
	f.Create(&corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name, Labels: map[string]string{source.Label: "true"}}, Data: files})
}

func (f *fixture) putProblem(name string, labels map[string]string, problem *v1alpha1.SchedulingProblem) {
	f.Helper()
	problem.Name, problem.Labels, problem.Spec.Suspend = name, labels, true
	f.Create(problem)
}

func filesIn(configMaps ...string) v1alpha1.InstanceSet {
	return v1alpha1.InstanceSet{Source: &v1alpha1.InstanceFiles{Files: v1alpha1.Files{ConfigMaps: configMaps}}}
}

func TestInstancesMayComeLateFromAnywhereAndAreThenFixed(t *testing.T) {
	t.Parallel()
	f, c, small := newFixture(t), clustertest.Campaign(1, 1), map[string]string{"set": "small"}
	c.Spec.Workers, c.Spec.Objectives = new(int32(0)), []v1alpha1.ObjectiveName{"makespan"}
	c.Spec.Bounds = &v1alpha1.Files{ConfigMaps: []string{"best"}}
	c.Spec.Instances = append(c.Spec.Instances, filesIn("files"),
		v1alpha1.InstanceSet{Problems: &v1alpha1.ProblemSelection{Names: []string{"named"}, Selector: &metav1.LabelSelector{MatchLabels: small}}})
	f.Create(&corev1.ConfigMap{ObjectMeta: named("files"), Data: map[string]string{"private": "unlabelled"}})
	f.Create(c)
	f.awaitCampaign(stalled, v1alpha1.ReasonSourceNotFound, `"files"`)
	f.Delete(&corev1.ConfigMap{ObjectMeta: named("files")})
	f.putFiles("files", map[string]string{"a.json": f.text(clustertest.Problem(2, 3)), "b.json": f.text(clustertest.Problem(1, 5))})
	f.putFiles("best", map[string]string{"best.csv": "instance,lower,upper\na,3,4\n"})
	f.awaitCampaign(stalled, v1alpha1.ReasonProblemNotFound, `"named"`)
	f.putPart("plan", f.text(clustertest.Problem(3, 2)))
	f.putProblem("matched", small, problemFrom("", "plan"))
	f.putProblem("other", nil, smallProblem())
	f.putProblem("named", nil, smallProblem())
	f.awaitCampaign(suspended, v1alpha1.ReasonPaused, "10 runs")
	want := f.BenchLocally(c)

	f.putProblem("too-late", small, smallProblem())
	f.Delete(&v1alpha1.SchedulingProblem{ObjectMeta: named("named")})
	f.Delete(&corev1.ConfigMap{ObjectMeta: named("files")})
	f.restart()
	f.scale(1)

	f.WantWords(strings.Join(f.complete().Warnings, "\n"), "the bounds have no value for 4 of the 5 instances")
	f.wantResult(want)
	if row := want.Rows[2]; row.Instance != "a" || row.Gap == nil {
		t.Errorf("the third row is %+v", row)
	}
}

func TestLargeInstancesAreStoredApartAndAPodGetsOnlyItsOwn(t *testing.T) {
	t.Parallel()
	f, c := newFixture(t), clustertest.Campaign(1, 1)
	c.Spec.RunsPerShard, c.Spec.Instances = new(int32(3)), nil
	for _, name := range []string{"a", "b", "c", "d", "e", "f"} {
		problem := smallProblem()
		problem.Spec.Scheduling.Projects[0].Activities[0].Title = strings.Repeat(name, 600<<10)
		f.putFiles(name, map[string]string{name: f.text(problem)})
		c.Spec.Instances = append(c.Spec.Instances, filesIn(name))
	}
	f.Create(c)

	volume := f.awaitShards(1)[0].Spec.Template.Spec.Volumes[0].Projected
	wantEqual(f, "the parts in the first pod: the input, and one bundle of three", len(volume.Sources), 2)
	f.complete()
	f.wantLocalRows()
}

func TestBadInstanceGivesFailedRowsAndAWarning(t *testing.T) {
	t.Parallel()
	f, c := newFixture(t), clustertest.Campaign(1, 1)
	f.putFiles("files", map[string]string{"list.txt": "a shopping list"})
	c.Spec.Instances = append(c.Spec.Instances, filesIn("files"))
	f.Create(c)

	status := f.complete()

	f.awaitCampaign(ready, v1alpha1.ReasonCompletedWithFailures, "4 runs done, of which 2 failed")
	f.WantWords(strings.Join(status.Warnings, "\n"), "the first run to fail was auto on list", `the instance "list": `)
	f.wantLocalRows()
}

func TestCampaignWhoseEveryRunFailsIsStalled(t *testing.T) {
	t.Parallel()
	f, c := newFixture(t, func(f *fixture) { f.options.MaxTime = time.Millisecond }), clustertest.Campaign(1, 2)
	c.Spec.Algorithms, c.Spec.Stops[0].Evaluations = c.Spec.Algorithms[1:], new(int64(1e15))
	f.Create(c)

	f.complete()

	f.awaitCampaign(stalled, v1alpha1.ReasonTasksFailed, "every one of 2 runs")
	result, _ := f.rows()
	f.WantWords(result.Rows[1].Message, "maxTime")
}

func TestCampaignIsRefusedBeforeAnythingIsMade(t *testing.T) {
	t.Parallel()
	type spec = v1alpha1.BenchmarkCampaignSpec
	for words, test := range map[string]struct {
		reason v1alpha1.Reason
		change func(*spec)
	}{
		"it has 200000000 runs": {v1alpha1.ReasonLimitExceeded, func(s *spec) { *s.Instances[0].Generate.Count, *s.Seeds = 100_000, 1000 }},
		"maxRuns":               {v1alpha1.ReasonLimitExceeded, func(s *spec) { *s.Seeds = 3 }},
		"spec.stops[0].time":    {v1alpha1.ReasonLimitExceeded, func(s *spec) { s.Stops[0].Time = &metav1.Duration{Duration: time.Hour} }},
		"maxActivities":         {v1alpha1.ReasonLimitExceeded, func(s *spec) { s.Instances[0].Generate.Parameters["projects"] = "9" }},
		`"makespan"`:            {v1alpha1.ReasonInvalidSpec, func(s *spec) { s.Objectives = []v1alpha1.ObjectiveName{"makespam"} }},
		"spec.pods.annotations": {v1alpha1.ReasonInvalidSpec, func(s *spec) {
			s.Pods.Annotations = map[string]string{corev1.DeprecatedAppArmorBetaContainerAnnotationKeyPrefix + "solverd": "unconfined"}
		}},
	} {
		t.Run(words, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, func(f *fixture) { f.options.MaxRuns, f.options.MaxTime, f.options.MaxActivities = 12, time.Minute, 20 })
			c := smallCampaign(1)
			test.change(&c.Spec)

			f.Create(c)

			f.awaitCampaign(stalled, test.reason, words)
			wantEqual(f, "the parts and Jobs made", f.transport.made("configmaps")+f.transport.made("jobs"), 0)
		})
	}
}

func TestCampaignsThatAreSlowToReadHoldUpNoneThatIsAtWork(t *testing.T) {
	t.Parallel()
	var held atomic.Int32
	f := newFixture(t, func(f *fixture) {
		f.transport.before = func(request *http.Request) error {
			if strings.HasSuffix(request.URL.Path, "/configmaps/slow") {
				held.Add(1)
				<-request.Context().Done()
			}
			return nil
		}
	})
	f.Create(smallCampaign(0))
	f.awaitCampaign(suspended, v1alpha1.ReasonPaused)
	f.putFiles("slow", map[string]string{"a.json": f.text(smallProblem())})
	for i := range asManyAsAreReconciledAtOnce {
		slow := smallCampaign(1)
		slow.Name, slow.Spec.Instances = fmt.Sprint("slow-", i), []v1alpha1.InstanceSet{filesIn("slow")}
		f.Create(slow)
	}
	f.Await("slow campaigns are being read", func() bool { return held.Load() >= 2 })

	f.scale(1)

	f.complete()
	wantEqual(f, "the campaigns being read", held.Load(), 2)
}

func TestCampaignThatWaitsForTheServerKeepsNoSourceFromBeingParsed(t *testing.T) {
	t.Parallel()
	var reads atomic.Int32
	f := newFixture(t, func(f *fixture) {
		f.transport.before = func(request *http.Request) error {
			// The first read lists the instances, and the second loads one.
			if strings.HasSuffix(request.URL.Path, "/schedulingproblems/slow") && reads.Add(1) > 1 {
				<-request.Context().Done()
			}
			return nil
		}
	})
	f.putProblem("slow", nil, smallProblem())
	c := smallCampaign(1)
	c.Spec.Instances = []v1alpha1.InstanceSet{{Problems: &v1alpha1.ProblemSelection{Names: []string{"slow"}}}}
	f.Create(c)
	f.Await("the campaign is loading its instance", func() bool { return reads.Load() > 1 })
	f.putFiles("plan", map[string]string{"a.json": f.text(smallProblem())})
	problem := smallProblem()
	problem.Spec.Model, problem.Spec.Source = v1alpha1.Model{}, &v1alpha1.Source{ConfigMaps: []string{"plan"}}

	f.Create(problem)

	f.solve()
}

func TestInputOfALaterReleaseIsRefusedAndKept(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallCampaign(0))
	own := f.awaitCampaign(suspended, v1alpha1.ReasonPaused).Input
	later, parts, err := store.Pack("later", &metav1.TypeMeta{APIVersion: "paretoplan.io/v9"})
	f.Must(err)
	f.Create(&parts[0])
	setInput := func(stored *v1alpha1.Stored) {
		before := f.campaign()
		after := before.DeepCopy()
		after.Status.Input = stored
		f.Must(cluster.Status().Patch(f.Context(), after, client.MergeFrom(before)))
	}

	setInput(&later)

	f.awaitCampaign(stalled, v1alpha1.ReasonUnknownVersion, "paretoplan.io/v9", "the release that wrote it")
	setInput(own)
	f.scale(1)
	f.complete()
	f.wantLocalRows()
}
