/* Against chapter 9 of USB 2.0, the printer class 1.1, and CDC's PSTN subclass. */
#include "links/usb-device.h"
#include "ports/expect.h"

static UsbDevice *device_of(UsbClass class)
{
    return usb_device_new(&(UsbIdentity){class, 0x04B8, 0x0E15, "Aé", "T", "1", "MFG:A;MDL:T;"});
}

/* `request` is the setup packet and its data. `answer` is NULL for a stall. */
static void ask(UsbDevice *device, const char *request, const char *answer)
{
    g_autoptr(GByteArray) packet = bytes_of("%s", request);
    g_autoptr(GByteArray) data = g_byte_array_new();

    g_test_message("%s", request);
    g_byte_array_append(data, packet->data + USB_SETUP_SIZE, packet->len - USB_SETUP_SIZE);
    g_assert_cmpint(usb_device_control(device, packet->data, data), ==, answer != NULL);
    expect_all(data, answer ? answer : "");
}

/* `expected` is NULL if there is nothing to read. */
static void read_from(UsbDevice *device, uint8_t endpoint, size_t length, const char *expected)
{
    g_autoptr(GByteArray) data = g_byte_array_new();
    g_assert_cmpint(usb_device_read(device, endpoint, length, data), ==, expected != NULL);
    expect_all(data, expected ? expected : "");
}

static void test_printer_descriptors(void)
{
    g_autoptr(UsbDevice) device = device_of(USB_AS_PRINTER);

    ask(device, "80 06 00 01 00 00 40 00", "12 01 00 02 00 00 00 40 B8 04 15 0E 00 01 01 02 03 01");
    ask(device, "80 06 00 02 00 00 09 00", "09 02 20 00 01 01 00 C0 01");
    ask(device, "80 06 00 02 00 00 FF 00",
        "09 02 20 00 01 01 00 C0 01  09 04 00 00 02 07 01 02 00 "
        "07 05 01 02 40 00 00  07 05 82 02 40 00 00");
    ask(device, "80 06 00 03 00 00 FF 00", "04 03 09 04");
    ask(device, "80 06 01 03 09 04 FF 00", "06 03 41 00 E9 00");
    ask(device, "80 06 04 03 09 04 FF 00", NULL);
    ask(device, "80 06 01 02 00 00 09 00", NULL);
    ask(device, "80 06 00 06 00 00 0A 00", NULL); /* a full-speed device has no qualifier */
}

static void test_long_names(void)
{
    g_autofree char *name = g_strnfill(5000, 'x');
    g_autoptr(UsbDevice) device =
        usb_device_new(&(UsbIdentity){USB_AS_PRINTER, 1, 1, name, "\xFF", NULL, name});

    ask(device, "80 06 01 03 09 04 04 00", "FE 03 78 00");
    ask(device, "80 06 02 03 09 04 FF 00", "04 03 FD FF");
    ask(device, "80 06 03 03 09 04 FF 00", "02 03");
    ask(device, "A1 00 00 00 00 00 FF FF", "03 EA 78*1000");
}

static void test_standard_requests(void)
{
    g_autoptr(UsbDevice) device = device_of(USB_AS_PRINTER);

    ask(device, "80 00 00*4 02 00", "01 00");
    ask(device, "80 08 00*4 01 00", "00");
    ask(device, "00 09 01 00*5", "");
    ask(device, "80 08 00*4 01 00", "01");
    ask(device, "00 09 02 00*5", NULL);
    ask(device, "01 0B 00*6", "");
    ask(device, "01 0B 01 00*5", NULL);
    ask(device, "81 0A 00 00 01 00 01 00", NULL);
    ask(device, "C0 01 00*4 01 00", NULL);
}

static void test_halt(void)
{
    g_autoptr(UsbDevice) device = device_of(USB_AS_PRINTER);

    g_assert_true(usb_device_stalls(device, 0x81));
    g_assert_true(usb_device_stalls(device, 0x83));
    ask(device, "02 03 00 00 01 00 00 00", "");
    g_assert_true(usb_device_stalls(device, 0x01));
    g_assert_false(usb_device_stalls(device, 0x82));
    ask(device, "82 00 00 00 01 00 02 00", "01 00");
    ask(device, "02 01 00 00 01 00 00 00", "");
    g_assert_false(usb_device_stalls(device, 0x01));
}

static void test_printer_requests(void)
{
    g_autoptr(UsbDevice) device = device_of(USB_AS_PRINTER);

    ask(device, "A1 00 00*4 FF 03", "00 0E \"MFG:A;MDL:T;\"");
    usb_device_set_status(device, (UsbStatus){.online = true});
    ask(device, "A1 01 00*4 01 00", "18");
    usb_device_set_status(device, (UsbStatus){.paper_end = true});
    ask(device, "A1 01 00*4 01 00", "28");
    usb_device_set_status(device, (UsbStatus){.error = true});
    ask(device, "A1 01 00*4 01 00", "00");
    ask(device, "21 22 03 00*5", NULL);

    usb_device_reply(device, (const uint8_t *)"abcd", 4);
    read_from(device, 0x82, 3, "\"abc\"");
    ask(device, "21 02 00*6", "");
    read_from(device, 0x82, 64, NULL);
}

static void test_serial_requests(void)
{
    g_autoptr(UsbDevice) device = device_of(USB_AS_SERIAL);

    ask(device, "80 06 00 01 00 00 08 00", "12 01 00 02 02 00 00 40");
    ask(device, "80 06 00 02 00 00 12 00",
        "09 02 43 00 02 01 00 C0 01  09 04 00 00 01 02 02 00 00");
    ask(device, "A1 21 00*4 07 00", "80 25 00 00 00 00 08");
    ask(device, "21 20 00*4 07 00  00 C2 01 00 00 02 07", "");
    ask(device, "21 20 00*4 02 00  00 4B", NULL);
    ask(device, "A1 21 00*4 07 00", "00 C2 01 00 00 02 07");
    ask(device, "A1 01 00*4 01 00", NULL);
}

static void test_serial_lines(void)
{
    g_autoptr(UsbDevice) device = device_of(USB_AS_SERIAL);

    usb_device_set_status(device, (UsbStatus){.ready = true});
    read_from(device, 0x83, 16, "A1 20 00*4 02 00 03 00");
    read_from(device, 0x83, 16, NULL);
    usb_device_set_status(device, (UsbStatus){.ready = false});
    read_from(device, 0x83, 16, "A1 20 00*4 02 00 01 00");

    ask(device, "21 22 03 00*5", "");
    read_from(device, 0x83, 16, "A1 20 00*4 02 00 01 00");
    g_assert_false(usb_device_take_closed(device));
    usb_device_reply(device, (const uint8_t *)"unread", 6);
    ask(device, "21 22 00*6", "");
    g_assert_true(usb_device_take_closed(device));
    read_from(device, 0x82, 64, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/usb-device/printer-descriptors", test_printer_descriptors);
    g_test_add_func("/usb-device/long-names", test_long_names);
    g_test_add_func("/usb-device/standard-requests", test_standard_requests);
    g_test_add_func("/usb-device/halt", test_halt);
    g_test_add_func("/usb-device/printer-requests", test_printer_requests);
    g_test_add_func("/usb-device/serial-requests", test_serial_requests);
    g_test_add_func("/usb-device/serial-lines", test_serial_lines);
    return g_test_run();
}
