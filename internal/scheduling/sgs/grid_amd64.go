//go:build !purego

package sgs

import (
	"github.com/paretoplan/paretoplan/internal/engine/vector"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

//go:generate go -C ../../../hack/asm run ./place -pkg sgs -out ../../internal/scheduling/sgs/place_amd64.s -stubs ../../internal/scheduling/sgs/place_amd64.go

// These are grids that test 64 periods at a time.
type (
	avx2Grid8  struct{ grid[uint8] }
	avx2Grid16 struct{ grid[uint16] }
)

func vectorised8(g *grid[uint8]) profile {
	if !vector.HasAVX2 {
		return g
	}
	return &avx2Grid8{*g}
}

func vectorised16(g *grid[uint16]) profile {
	if !vector.HasAVX2 {
		return g
	}
	return &avx2Grid16{*g}
}

func (g *avx2Grid8) place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	needs, duration := g.request(mode)
	if len(needs) > 0 {
		from = place8(&g.residual[0], needs, duration, from)
	}
	return lasting(from, duration)
}

func (g *avx2Grid16) place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	needs, duration := g.request(mode)
	if len(needs) > 0 {
		from = place16(&g.residual[0], needs, duration, from)
	}
	return lasting(from, duration)
}

func (g *avx2Grid8) fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	needs, duration := g.request(mode)
	if len(needs) > 0 {
		from = fit8(&g.residual[0], needs, duration, from)
	}
	return lasting(from, duration)
}

func (g *avx2Grid16) fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	needs, duration := g.request(mode)
	if len(needs) > 0 {
		from = fit16(&g.residual[0], needs, duration, from)
	}
	return lasting(from, duration)
}
