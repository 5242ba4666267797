package solve

import (
	"context"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// findConflict looks for the reason why a task, whose report says what it has spent, has proved that no plan exists.
func (p *Problem) findConflict(context.Context, v1alpha1.Task, TaskReport) model.Conflict { return nil }
