//go:build !purego

package sgs

import "github.com/paretoplan/paretoplan/internal/engine/vector"

//go:generate go -C ../../../hack/asm run ./page -pkg sgs -out ../../internal/scheduling/sgs/page_amd64.s -stubs ../../internal/scheduling/sgs/page_amd64.go

func pageKernels8() pageKernels[uint8] {
	if !vector.HasAVX2 {
		return portablePageKernels[uint8]()
	}
	return pageKernels[uint8]{lacking8, take8}
}

func pageKernels16() pageKernels[uint16] {
	if !vector.HasAVX2 {
		return portablePageKernels[uint16]()
	}
	return pageKernels[uint16]{lacking16, take16}
}
