/* A terminal's baud rate as a number, whether or not termios has a name for it. */
#pragma once

/* 0 if it cannot be told. */
int terminal_baud(int fd);
void terminal_set_baud(int fd, int baud);
