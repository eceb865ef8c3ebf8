"""What testing a program needs of Windows: its statuses, its code pages, and job objects."""

import ctypes
from typing import Any

STATUSES = {
    0xC0000005: "an access violation, as from an index out of range",
    0xC0000017: "no memory left",
    0xC000001D: "an illegal instruction",
    0xC0000094: "a division by zero",
    0xC00000FD: "a stack overflow",
    0xC0000135: "a DLL is missing",
    0xC000013A: "Ctrl+C",
    0xC0000374: "a corrupted heap",
    0xC0000409: "an abort, or a write past an array on the stack",
}
_SET_QUOTA_AND_TERMINATE, _BASIC_ACCOUNTING = 0x0101, 1


def _kernel() -> Any:
    return ctypes.WinDLL("kernel32")  # type: ignore[attr-defined, unused-ignore]


def decoded(data: bytes) -> str:
    """Text that is not UTF-8. Programs use the system's code page, and cmd.exe the console's."""
    kernel = _kernel()
    texts = [data.decode(f"cp{page}", "replace") for page in (kernel.GetACP(), kernel.GetOEMCP())]
    return max(texts, key=lambda text: sum(map(str.isalpha, text)))


class Job:
    """Holds a process and those that it starts, as `py` and a venv's python.exe start Python."""

    def __init__(self, pid: int) -> None:
        self._kernel = kernel = _kernel()
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = ctypes.c_void_p
        self._handle = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        process = ctypes.c_void_p(kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid))
        self._joined = kernel.AssignProcessToJobObject(self._handle, process)
        kernel.CloseHandle(process)

    def end(self) -> float | None:
        """Ends them all, and gives their processor time in seconds."""
        counts = (ctypes.c_int64 * 6)()  # first the user's and the kernel's time, in 100 ns
        told = self._kernel.QueryInformationJobObject(
            self._handle, _BASIC_ACCOUNTING, counts, ctypes.sizeof(counts), None
        )
        self._kernel.TerminateJobObject(self._handle, 1)
        self._kernel.CloseHandle(self._handle)
        return float(counts[0] + counts[1]) / 1e7 if self._joined and told else None
