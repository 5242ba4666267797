// Masked generates the AVX2 kernels that test and take capacity under a mask of open periods.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/paretoplan/paretoplan/hack/asm/internal/cells"
)

const bitsInByte = 8

// kernels emits the functions for one size of cell.
type kernels struct {
	cells.Width
	// For each byte of a window's cells, byteOf names the mask's byte that has its period, and bitOf that bit.
	byteOf, bitOf operand.Mem
}

func main() {
	build.ConstraintExpr("!purego")
	for _, w := range cells.Widths {
		k := kernels{
			Width:  w,
			byteOf: table("byteOfCell", w, func(period int) uint8 { return uint8(period / bitsInByte) }),
			bitOf:  table("bitOfCell", w, func(period int) uint8 { return 1 << (period % bitsInByte) }),
		}
		k.emitLacking()
		k.emitTake()
		k.emitPlaceShort()
	}
	build.Generate()
}

// begin opens a function, and loads its cells and its needs.
func (k kernels) begin(verb, rest, does string) (column reg.Register, needs cells.Needs) {
	name := fmt.Sprint(verb, bitsInByte*k.Bytes)
	build.TEXT(name, build.NOSPLIT, fmt.Sprintf("func(cells []uint%d, needs %s%s", bitsInByte*k.Bytes, cells.NeedsType, rest))
	build.Doc(name+" "+does, "There is at least one need.")
	build.Pragma("noescape")
	return build.Load(build.Param("cells").Base(), build.GP64()), cells.LoadNeeds(k.Width)
}

func finish(result ...reg.Register) {
	build.VZEROUPPER()
	for i, r := range result {
		build.Store(r, build.ReturnIndex(i))
	}
	build.RET()
}

func (k kernels) emitLacking() {
	column, needs := k.begin("lacking", ") uint64", "returns a bit for each period in which some need is not covered.")
	free := needs.FreePeriods("window", column)
	build.NOTQ(free)
	finish(free)
}

func (k kernels) emitTake() {
	column, needs := k.begin("take", ", periods uint64)", "subtracts the needs in the periods whose bits are set.")
	k.take(column, needs, build.Load(build.Param("periods"), build.GP64()))
	finish()
}

func (k kernels) emitPlaceShort() {
	column, needs := k.begin("placeShort", ", open uint64, duration int32) uint64",
		"subtracts the needs in the first run of open periods that has them all, and returns it or 0.")
	open, duration, run := build.Load(build.Param("open"), build.GP64()), build.GP64(), build.GP64()
	build.Load(build.Param("duration"), duration.As32())
	free := needs.FreePeriods("window", column)

	build.Comment("Leave out the closed periods, so that a run has no pauses")
	build.PEXTQ(open, free, free)
	cells.KeepRunStarts(free, duration)
	build.JZ(operand.LabelRef("done"))

	build.Comment("Put the pauses back into the first run")
	build.BLSIQ(free, free)
	build.SHLXQ(duration, free, run)
	build.SUBQ(free, run)
	build.PDEPQ(open, run, free)
	k.take(column, needs, free)
	build.Label("done")
	finish(free)
}

func (k kernels) take(column reg.Register, needs cells.Needs, mask reg.Register) {
	build.Comment("Spread each bit of the mask over its cell")
	periods, bit := build.YMM(), build.YMM()
	build.VMOVQ(mask, periods.AsX())
	build.VPBROADCASTQ(periods.AsX(), periods)
	build.VMOVDQU(k.bitOf, bit)
	masks := make([]reg.VecVirtual, k.Vectors())
	for i := range masks {
		masks[i] = build.YMM()
		build.VPSHUFB(k.byteOf.Offset(i*cells.VectorBytes), periods, masks[i])
		build.VPAND(bit, masks[i], masks[i])
		build.VPCMPEQB(bit, masks[i], masks[i])
	}
	needs.Each("take_need", column, func(row operand.Mem, amount reg.VecVirtual) {
		for i, mask := range masks {
			masked, residual := build.YMM(), build.YMM()
			build.VPAND(mask, amount, masked)
			build.VMOVDQU(row.Offset(i*cells.VectorBytes), residual)
			k.SubtractSaturating(masked, residual, residual)
			build.VMOVDQU(residual, row.Offset(i*cells.VectorBytes))
		}
	})
}

// table emits a value for each byte of a window's cells.
func table(name string, w cells.Width, valueOf func(period int) uint8) operand.Mem {
	const wordBytes = 8
	data := build.GLOBL(fmt.Sprint(name, bitsInByte*w.Bytes), build.RODATA|build.NOPTR)
	for offset := 0; offset < w.Bytes*cells.Window; offset += wordBytes {
		var word uint64
		for i := range wordBytes {
			word |= uint64(valueOf((offset+i)/w.Bytes)) << (bitsInByte * i)
		}
		build.DATA(offset, operand.U64(word))
	}
	return data
}
