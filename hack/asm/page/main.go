// Page generates the AVX2 kernels that test a page of a paged grid, and take from it under a mask.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/paretoplan/paretoplan/hack/asm/internal/cells"
)

const bitsInByte = 8

func main() {
	build.ConstraintExpr("!purego")
	for _, w := range cells.Widths {
		emitLacking(w)
		emitTake(w)
	}
	build.Generate()
}

// begin opens a function, and loads its page and its needs.
func begin(w cells.Width, verb, rest, does string) (page reg.Register, needs cells.Needs) {
	name := fmt.Sprint(verb, bitsInByte*w.Bytes)
	build.TEXT(name, build.NOSPLIT, fmt.Sprintf("func(page []uint%d, needs %s%s", bitsInByte*w.Bytes, cells.NeedsType, rest))
	build.Doc(name+" "+does, "There is at least one need.")
	build.Pragma("noescape")
	return build.Load(build.Param("page").Base(), build.GP64()), cells.LoadNeeds(w)
}

func emitLacking(w cells.Width) {
	page, needs := begin(w, "lacking", ") uint64", "returns a bit for each period in which some need is not covered.")
	free := needs.FreePeriods("page", page)
	build.NOTQ(free)
	build.VZEROUPPER()
	build.Store(free, build.ReturnIndex(0))
	build.RET()
}

func emitTake(w cells.Width) {
	// For each byte of a window's cells, one table names the mask's byte that has its period, and the other that bit.
	byteOf := table(fmt.Sprint("byteOfCell", bitsInByte*w.Bytes), w, func(period int) uint8 { return uint8(period / bitsInByte) })
	bitOf := table(fmt.Sprint("bitOfCell", bitsInByte*w.Bytes), w, func(period int) uint8 { return 1 << (period % bitsInByte) })
	page, needs := begin(w, "take", ", periods uint64)", "subtracts the needs in the periods whose bits are set.")

	build.Comment("Spread each bit of the mask over its cell")
	periods, bit := build.YMM(), build.YMM()
	build.VMOVQ(build.Load(build.Param("periods"), build.GP64()), periods.AsX())
	build.VPBROADCASTQ(periods.AsX(), periods)
	build.VMOVDQU(bitOf, bit)
	masks := make([]reg.VecVirtual, w.Vectors())
	for i := range masks {
		masks[i] = build.YMM()
		build.VPSHUFB(byteOf.Offset(i*cells.VectorBytes), periods, masks[i])
		build.VPAND(bit, masks[i], masks[i])
		build.VPCMPEQB(bit, masks[i], masks[i])
	}
	needs.Each("take_need", page, func(row operand.Mem, amount reg.VecVirtual) {
		for i, mask := range masks {
			masked, residual := build.YMM(), build.YMM()
			build.VPAND(mask, amount, masked)
			build.VMOVDQU(row.Offset(i*cells.VectorBytes), residual)
			w.SubtractSaturating(masked, residual, residual)
			build.VMOVDQU(residual, row.Offset(i*cells.VectorBytes))
		}
	})
	build.VZEROUPPER()
	build.RET()
}

// table emits a value for each byte of a window's cells.
func table(name string, w cells.Width, valueOf func(period int) uint8) operand.Mem {
	const wordBytes = 8
	data := build.GLOBL(name, build.RODATA|build.NOPTR)
	for offset := 0; offset < w.Bytes*cells.Window; offset += wordBytes {
		var word uint64
		for i := range wordBytes {
			word |= uint64(valueOf((offset+i)/w.Bytes)) << (bitsInByte * i)
		}
		build.DATA(offset, operand.U64(word))
	}
	return data
}
