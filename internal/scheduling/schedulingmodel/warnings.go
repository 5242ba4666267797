package schedulingmodel

import "fmt"

// maxRuledOutWarnings keeps a large portfolio from burying all other output.
const maxRuledOutWarnings = 10

// Warnings names the optional projects that presolving has ruled out, and says why.
func (p instance) Warnings() (warnings []string) {
	if p.infeasible != nil {
		return nil
	}
	ruledOut := 0
	for _, project := range p.in.Projects {
		if !project.RuledOut {
			continue
		}
		if ruledOut++; ruledOut <= maxRuledOutWarnings {
			warnings = append(warnings, fmt.Sprintf("project %q is in no plan: %v", project.Spec.Name, project.WhyRuledOut))
		}
	}
	if ruledOut > maxRuledOutWarnings {
		warnings = append(warnings, fmt.Sprintf("%d optional projects in all are in no plan", ruledOut))
	}
	return warnings
}
