package linalg

import (
	"math"
	"math/cmplx"
)

// A simple root needs about ten iterations. A multiple one converges only linearly.
const maxPolynomialIterations, convergedRoot = 120, 1e-14

// PolynomialRoots returns those of a polynomial of degree 1 to MaxSize, whose
// coefficients are given from the highest power down. Beyond the quadratic, it
// uses the iteration of Weierstrass, Durand and Kerner.
func PolynomialRoots(coefficients []complex128) (roots Vector) {
	var monic Vector
	degree, radius := len(coefficients)-1, 0.0
	for k := range degree {
		monic[k] = coefficients[k+1] / coefficients[0]
	}
	switch degree {
	case 1:
		return Vector{-monic[0]}
	case 2:
		return complexQuadraticRoots(monic[0], monic[1])
	}
	for k := range degree {
		radius = max(radius, math.Pow(cmplx.Abs(monic[k]), 1/float64(k+1)))
	}
	for k := range degree {
		roots[k] = cmplx.Rect(radius, 0.4+2*math.Pi*float64(k)/float64(degree)) // off every line of symmetry
	}
	for i, largest := 0, radius; i < maxPolynomialIterations && largest > convergedRoot*radius; i++ {
		largest = 0
		for k := range degree {
			value, others := complex(1, 0), complex(1, 0)
			for j := range degree {
				value = value*roots[k] + monic[j]
				if j != k {
					others *= roots[k] - roots[j]
				}
			}
			if others != 0 {
				roots[k] -= value / others
				largest = max(largest, Size(value/others))
			}
		}
	}
	return roots
}

// complexQuadraticRoots solves x² + px + q = 0 without cancellation.
func complexQuadraticRoots(p, q complex128) Vector {
	root := cmplx.Sqrt(p*p - 4*q)
	if real(root*cmplx.Conj(p)) < 0 {
		root = -root
	}
	far := -(p + root) / 2
	if far == 0 {
		return Vector{}
	}
	return Vector{far, q / far}
}
