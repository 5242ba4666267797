//go:build !purego

package sgs

import "github.com/paretoplan/paretoplan/internal/engine/vector"

//go:generate go -C ../../../hack/asm run ./masked -pkg sgs -out ../../internal/scheduling/sgs/masked_amd64.s -stubs ../../internal/scheduling/sgs/masked_amd64.go

func fastestKernels8() windowKernels[uint8] {
	if !vector.HasAVX2 {
		return portableKernels[uint8]()
	}
	return windowKernels[uint8]{lacking8, take8, placeShort8}
}

func fastestKernels16() windowKernels[uint16] {
	if !vector.HasAVX2 {
		return portableKernels[uint16]()
	}
	return windowKernels[uint16]{lacking16, take16, placeShort16}
}
