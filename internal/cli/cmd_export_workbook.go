package cli

import (
	"io"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// writeWorkbook writes a plan with what it hires and pays, which takes the engine to work out.
func writeWorkbook(w io.Writer, result *v1alpha1.Result, plan v1alpha1.Plan) error {
	var accounts spreadsheet.Accounts
	if model := result.Spec.Scheduling; model != nil {
		in, err := scheduling.Compile(model)
		if err != nil {
			return err
		}
		schedule, scorer := in.ScheduleOf(plan.Activities), in.NewScorer(nil)
		for r, hire := range scorer.Hires(schedule) {
			for _, use := range hire.Uses {
				accounts.Hires = append(accounts.Hires, spreadsheet.Hire{Interval: use.Interval, Resource: model.Resources[r].Name, Units: hire.Units, InUse: use.Amount.Float()})
			}
		}
		for _, flow := range scorer.CashFlows(schedule) {
			accounts.CashFlows = append(accounts.CashFlows, spreadsheet.CashFlow(flow))
		}
	}
	return spreadsheet.WriteXLSX(w, result, plan, accounts)
}
