package compatibility_test

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/formats"
)

// Revisions and journals hold a digest of this model, so a change would have the file solved again.
func TestAPlannersFileBindsWhatItBoundInARelease(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		var released v1alpha1.Result
		must(t, json.Unmarshal(read(t, r.path("files/footbridge-result.json")), &released))

		instance, _, err := campaign.ReadInstance(formats.Input{
			Data: read(t, r.path("files/footbridge.csv")), Options: v1alpha1.ReadOptions{TimeUnit: v1alpha1.Day, Decimal: v1alpha1.DecimalPoint},
		})

		must(t, err)
		if diff := cmp.Diff(released.Spec.Binding(), instance.Model); diff != "" {
			t.Errorf("the model has changed (-released +now):\n%s", diff)
		}
	})
}
