// Package cells emits what the kernels of both kinds of grid share: the loop over a mode's
// needs, and the test of a window of periods.
package cells

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// VectorBytes is the size of a vector register.
	VectorBytes = 32
	// Window is how many periods are tested at once: one for each bit of a register.
	Window = 64
	// NeedsType is the Go type of the needs: a row's first cell and an amount, of four bytes each.
	NeedsType               = "[]struct{ row, amount uint32 }"
	needBytes, amountOffset = 8, 4
	// halvings is how often a short duration is halved before it is 1.
	halvings = 4
	// MaxShort is the longest duration for KeepRunStarts.
	MaxShort = 1 << halvings
)

// Width holds the instructions for one size of cell.
type Width struct {
	Bytes              int
	Broadcast          func(from, to operand.Op)
	SubtractSaturating func(operands ...operand.Op)
	Equal              func(operands ...operand.Op)
}

// Widths are the sizes of cell that have kernels.
var Widths = []Width{
	{1, func(from, to operand.Op) { build.VPBROADCASTB(from, to) }, build.VPSUBUSB, build.VPCMPEQB},
	{2, func(from, to operand.Op) { build.VPBROADCASTW(from, to) }, build.VPSUBUSW, build.VPCMPEQW},
}

// Vectors returns how many vectors hold a window.
func (w Width) Vectors() int { return w.Bytes * Window / VectorBytes }

// Needs holds the registers that point to the needs of the function that is being emitted.
type Needs struct {
	Width
	first, end reg.GPVirtual
}

// LoadNeeds loads the parameter called needs.
func LoadNeeds(w Width) Needs {
	n := Needs{w, build.GP64(), build.GP64()}
	build.Load(build.Param("needs").Base(), n.first)
	build.Load(build.Param("needs").Len(), n.end)
	build.LEAQ(operand.Mem{Base: n.first, Index: n.end, Scale: needBytes}, n.end)
	return n
}

// Each emits a loop. Its body gets the need's cells from a column on, and its amount in every lane.
func (n Needs) Each(label string, column reg.Register, body func(cells operand.Mem, amount reg.VecVirtual)) {
	need, row, amount := build.GP64(), build.GP64(), build.YMM()
	build.MOVQ(n.first, need)
	build.Label(label)
	build.MOVL(operand.Mem{Base: need}, row.As32())
	n.Broadcast(operand.Mem{Base: need, Disp: amountOffset}, amount)
	body(operand.Mem{Base: column, Index: row, Scale: uint8(n.Bytes)}, amount)
	build.ADDQ(operand.U8(needBytes), need)
	build.CMPQ(need, n.end)
	build.JNE(operand.LabelRef(label))
}

// FreePeriods returns a bit for each period of the window from a column on, set if it has every need.
func (n Needs) FreePeriods(label string, column reg.Register) reg.GPVirtual {
	build.Comment("A need less the residual capacity saturates to 0 where it fits")
	lacks := make([]reg.VecVirtual, n.Vectors())
	for i := range lacks {
		lacks[i] = build.YMM()
		build.VPXOR(lacks[i], lacks[i], lacks[i])
	}
	n.Each(label+"_test_need", column, func(cells operand.Mem, amount reg.VecVirtual) {
		for i := range lacks {
			lack := build.YMM()
			n.SubtractSaturating(cells.Offset(i*VectorBytes), amount, lack)
			build.VPOR(lack, lacks[i], lacks[i])
		}
	})

	zero := build.YMM()
	build.VPXOR(zero, zero, zero)
	for _, lack := range lacks {
		n.Equal(zero, lack, lack)
	}
	low, high := bits(lacks[:n.Bytes]), bits(lacks[n.Bytes:])
	build.SHLQ(operand.U8(32), high)
	build.ORQ(high, low)
	return low
}

// KeepRunStarts keeps the bits that begin so many set bits in a row. The zero flag says that none does.
func KeepRunStarts(free, duration reg.Register) {
	build.Comment("Keep the bits that begin a run of the duration")
	run, half, shifted := build.GP64(), build.GP64(), build.GP64()
	build.MOVQ(duration, run)
	for range halvings {
		build.MOVQ(run, half)
		build.SHRQ(operand.U8(1), half)
		build.SUBQ(half, run)
		build.SHRXQ(half, free, shifted)
		build.ANDQ(shifted, free)
	}
}

// bits returns a bit for each of 32 cells whose bits are all set or all clear.
func bits(cells []reg.VecVirtual) reg.GPVirtual {
	if len(cells) == 2 {
		const inOrder = 0b11_01_10_00 // Packing interleaves the halves of its inputs.
		build.VPACKSSWB(cells[1], cells[0], cells[0])
		build.VPERMQ(operand.U8(inOrder), cells[0], cells[0])
	}
	bits := build.GP64()
	build.VPMOVMSKB(cells[0], bits.As32())
	return bits
}
