package campaign_test

import (
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/campaign/bounds"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestARowHasTheLatenessOfItsFront(t *testing.T) {
	s := fromFile(t, schedulingtest.Slab+"---\n"+head+`
  instances: [{problems: {names: [slab]}}]
  algorithms: [{name: auto, replicas: 2}]
  stops: [{evaluations: 500}]
  seeds: 1`)

	rows := s.result(t, campaign.LocalOptions{}).Rows

	// The first visit ends at period 260, which is 20 after the soft deadline.
	wantSame(t, v1alpha1.ObjectiveName("lateness"), rows[0].PrimaryObjective)
	wantSame(t, 1.5*20, rows[0].PrimaryValue())
	var csv strings.Builder
	must(t, campaign.WriteCSV(&csv, rows))
	if !strings.Contains(csv.String(), ",lateness,bestKnown,") {
		t.Errorf("there is no column of lateness in\n%s", &csv)
	}
	if (bounds.Bound{Lower: new(1e6)}).IsBeatenBy(rows[0]) {
		t.Error("a late plan contradicts a bound, which may be of plans that are less late")
	}
}
