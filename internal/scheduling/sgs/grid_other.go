//go:build !amd64 || purego

package sgs

func vectorised8(g *grid[uint8]) profile   { return g }
func vectorised16(g *grid[uint16]) profile { return g }

func pageKernels8() pageKernels[uint8]   { return portablePageKernels[uint8]() }
func pageKernels16() pageKernels[uint16] { return portablePageKernels[uint16]() }
