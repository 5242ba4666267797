// Place generates the AVX2 kernels that find and take an activity's periods in a grid.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/paretoplan/paretoplan/hack/asm/internal/cells"
)

// kernel holds the registers of a function that is being emitted.
type kernel struct {
	cells.Needs
	residual, duration, start reg.GPVirtual
	// ramp is a vector of set bits followed by one of clear bits.
	ramp operand.Mem
}

func main() {
	build.ConstraintExpr("!purego")
	ramp := build.GLOBL("ramp", build.RODATA|build.NOPTR)
	for offset := 0; offset < cells.VectorBytes; offset += 8 {
		build.DATA(offset, operand.I64(-1))
	}
	for offset := cells.VectorBytes; offset < 2*cells.VectorBytes; offset += 8 {
		build.DATA(offset, operand.I64(0))
	}
	for _, w := range cells.Widths {
		for _, takes := range []bool{false, true} {
			k := kernel{residual: build.GP64(), duration: build.GP64(), start: build.GP64(), ramp: ramp}
			k.emit(w, takes)
		}
	}
	build.Generate()
}

func (k *kernel) emit(w cells.Width, takes bool) {
	name, does := fmt.Sprintf("fit%d", 8*w.Bytes), "returns the start of the first span that has all the needs."
	if takes {
		name, does = fmt.Sprintf("place%d", 8*w.Bytes), "subtracts the needs over the first span that has them all, and returns its start."
	}
	build.TEXT(name, build.NOSPLIT, fmt.Sprintf("func(residual *uint%d, needs %s, duration, from int32) int32", 8*w.Bytes, cells.NeedsType))
	build.Doc(name+" "+does, "There is at least one need and one period, and such a span exists.")
	build.Pragma("noescape")
	build.Load(build.Param("residual"), k.residual)
	k.Needs = cells.LoadNeeds(w)
	build.Load(build.Param("duration"), k.duration.As32())
	build.Load(build.Param("from"), k.start.As32())

	build.CMPQ(k.duration, operand.U8(cells.MaxShort))
	build.JA(operand.LabelRef("long"))
	k.findShort()
	if takes {
		k.takeShort()
	}
	k.finish()

	build.Label("long")
	k.findLong()
	if takes {
		k.takeLong()
	}
	k.finish()
}

// findShort looks for enough consecutive free periods within one window after another.
func (k *kernel) findShort() {
	build.Label("short")
	free := k.FreePeriods("short", k.column(k.start))
	cells.KeepRunStarts(free, k.duration)
	build.JNZ(operand.LabelRef("short_found"))
	build.ADDQ(operand.U8(cells.Window+1), k.start)
	build.SUBQ(k.duration, k.start)
	build.JMP(operand.LabelRef("short"))

	build.Label("short_found")
	build.TZCNTQ(free, free)
	build.ADDQ(free, k.start)
}

// findLong moves the start past the last period of the span that lacks a need.
func (k *kernel) findLong() {
	period, left := build.GP64(), build.GP64()
	build.MOVQ(k.start, period)
	build.MOVQ(k.duration, left)
	build.Label("long_window")
	lacking := k.FreePeriods("long", k.column(period))
	build.NOTQ(lacking)
	build.CMPQ(left, operand.U8(cells.Window))
	build.JAE(operand.LabelRef("long_test"))
	build.BZHIQ(left, lacking, lacking)

	build.Label("long_test")
	build.BSRQ(lacking, lacking)
	build.JZ(operand.LabelRef("long_free"))
	build.LEAQ(operand.Mem{Base: period, Index: lacking, Scale: 1, Disp: 1}, k.start)
	build.JMP(operand.LabelRef("long"))

	build.Label("long_free")
	build.ADDQ(operand.U8(cells.Window), period)
	build.SUBQ(operand.U8(cells.Window), left)
	build.JG(operand.LabelRef("long_window"))
}

// takeShort subtracts within the narrowest register that holds any short duration.
func (k *kernel) takeShort() {
	narrow := func(v reg.VecVirtual) reg.Register { return v }
	if k.Bytes*cells.MaxShort < cells.VectorBytes {
		narrow = reg.VecVirtual.AsX
	}
	k.take("short_take", k.start, k.duration, narrow)
}

// takeLong subtracts a vector at a time.
func (k *kernel) takeLong() {
	perVector := operand.U32(cells.VectorBytes / k.Bytes)
	period, count := build.GP64(), build.GP64()
	build.MOVQ(k.start, period)
	build.Label("long_take")
	build.MOVQ(perVector, count)
	build.CMPQ(k.duration, count)
	build.CMOVQLT(k.duration, count)
	k.take("long_take_need", period, count, func(v reg.VecVirtual) reg.Register { return v })
	build.ADDQ(count, period)
	build.SUBQ(count, k.duration)
	build.JNZ(operand.LabelRef("long_take"))
}

// take subtracts each need from count cells, which fit in a register of the given size.
func (k *kernel) take(label string, period, count reg.GPVirtual, sized func(reg.VecVirtual) reg.Register) {
	build.Comment("Subtract the needs, masked to the span")
	ramp, back, mask := build.GP64(), build.GP64(), sized(build.YMM())
	build.LEAQ(k.ramp, ramp)
	build.MOVQ(count, back)
	build.NEGQ(back)
	build.VMOVDQU(operand.Mem{Base: ramp, Index: back, Scale: uint8(k.Bytes), Disp: cells.VectorBytes}, mask)
	k.Each(label, k.column(period), func(row operand.Mem, amount reg.VecVirtual) {
		residual := sized(build.YMM())
		build.VPAND(mask, sized(amount), sized(amount))
		build.VMOVDQU(row, residual)
		k.SubtractSaturating(sized(amount), residual, residual)
		build.VMOVDQU(residual, row)
	})
}

// column returns the address of a period in the first row.
func (k *kernel) column(period reg.GPVirtual) reg.GPVirtual {
	column := build.GP64()
	build.LEAQ(operand.Mem{Base: k.residual, Index: period, Scale: uint8(k.Bytes)}, column)
	return column
}

func (k *kernel) finish() {
	build.VZEROUPPER()
	build.Store(k.start.As32(), build.ReturnIndex(0))
	build.RET()
}
