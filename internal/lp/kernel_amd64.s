//go:build !purego

#include "textflag.h"

// func addScaledAVX2(dst, src []float64, factor float64)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSD factor+48(FP), Y0
	XORQ         AX, AX
	JMP          test

loop:
	VMULPD  (SI)(AX*8), Y0, Y1
	VMULPD  32(SI)(AX*8), Y0, Y2
	VADDPD  (DI)(AX*8), Y1, Y1
	VADDPD  32(DI)(AX*8), Y2, Y2
	VMOVUPD Y1, (DI)(AX*8)
	VMOVUPD Y2, 32(DI)(AX*8)
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET

// func eliminateAVX2(dst, src, eta, sum []float64, factor float64)
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-104
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	MOVQ         eta_base+48(FP), BX
	MOVQ         sum_base+72(FP), DX
	VBROADCASTSD factor+96(FP), Y0
	XORQ         AX, AX
	JMP          test

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMOVUPD 32(SI)(AX*8), Y2
	VMULPD  Y1, Y0, Y3
	VMULPD  Y2, Y0, Y4
	VMULPD  (BX)(AX*8), Y0, Y5
	VMULPD  32(BX)(AX*8), Y0, Y6
	VADDPD  (DX)(AX*8), Y3, Y3
	VADDPD  32(DX)(AX*8), Y4, Y4
	VSUBPD  Y5, Y1, Y1
	VSUBPD  Y6, Y2, Y2
	VMOVUPD Y3, (DX)(AX*8)
	VMOVUPD Y4, 32(DX)(AX*8)
	VMOVUPD Y1, (DI)(AX*8)
	VMOVUPD Y2, 32(DI)(AX*8)
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET
