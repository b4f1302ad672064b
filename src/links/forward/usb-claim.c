#include "links/forward/usb-claim.h"

#include "core/error.h"

#define PROTOCOL_BIDIRECTIONAL 2 /* the printer class's later ones are not for raw jobs */
#define ADDRESS_SIZE sizeof "0000:0000"

bool usb_claim_is_address(const char *address)
{
    return g_regex_match_simple("^[[:xdigit:]]{4}:[[:xdigit:]]{4}$", address, 0, 0);
}

static void format_address(libusb_device *device, char address[ADDRESS_SIZE])
{
    struct libusb_device_descriptor about = {0};
    libusb_get_device_descriptor(device, &about);
    g_snprintf(address, ADDRESS_SIZE, "%04x:%04x", about.idVendor, about.idProduct);
}

static UsbClaim describe_interface(const struct libusb_interface_descriptor *interface)
{
    UsbClaim claim = {.interface = interface->bInterfaceNumber,
                      .alternate = interface->bAlternateSetting};

    for (int i = interface->bNumEndpoints - 1; i >= 0; i--) {
        const struct libusb_endpoint_descriptor *endpoint = &interface->endpoint[i];
        if ((endpoint->bmAttributes & LIBUSB_TRANSFER_TYPE_MASK) != LIBUSB_TRANSFER_TYPE_BULK)
            continue;
        if (endpoint->bEndpointAddress & LIBUSB_ENDPOINT_IN)
            claim.in = endpoint->bEndpointAddress;
        else
            claim.out = endpoint->bEndpointAddress;
    }
    return claim;
}

/* How likely an interface is to take a job. Many receipt printers have a class of their own. */
enum { UNFIT, FIT, FIT_AND_ANSWERS, A_PRINTER, A_PRINTER_THAT_ANSWERS };

static int rank(const struct libusb_interface_descriptor *interface)
{
    UsbClaim claim = describe_interface(interface);
    uint8_t class = interface->bInterfaceClass;

    if (!claim.out)
        return UNFIT;
    if (class == LIBUSB_CLASS_PRINTER && interface->bInterfaceProtocol <= PROTOCOL_BIDIRECTIONAL)
        return claim.in ? A_PRINTER_THAT_ANSWERS : A_PRINTER;
    if (class == LIBUSB_CLASS_VENDOR_SPEC || class == LIBUSB_CLASS_DATA)
        return claim.in ? FIT_AND_ANSWERS : FIT;
    return UNFIT; /* a mistyped id must not take a disk from its driver */
}

/* Returns its rank. */
static int choose_interface(libusb_device *device, UsbClaim *claim)
{
    struct libusb_config_descriptor *configuration;
    int best = UNFIT;

    if (libusb_get_active_config_descriptor(device, &configuration) < 0)
        return UNFIT;
    for (int i = 0; i < configuration->bNumInterfaces; i++)
        for (int j = 0; j < configuration->interface[i].num_altsetting; j++) {
            const struct libusb_interface_descriptor *interface =
                &configuration->interface[i].altsetting[j];
            if (rank(interface) > best) {
                best = rank(interface);
                *claim = describe_interface(interface);
            }
        }
    libusb_free_config_descriptor(configuration);
    return best;
}

/* Returns 0 or libusb's error. */
static int claim_device(libusb_device *device, UsbClaim *claim)
{
    if (choose_interface(device, claim) == UNFIT)
        return LIBUSB_ERROR_NOT_SUPPORTED;
    int status = libusb_open(device, &claim->handle);
    if (status < 0)
        return status;

    libusb_set_auto_detach_kernel_driver(claim->handle, true);
    status = libusb_claim_interface(claim->handle, claim->interface);
    if (status == 0 && claim->alternate != 0) {
        status =
            libusb_set_interface_alt_setting(claim->handle, claim->interface, claim->alternate);
        if (status < 0)
            libusb_release_interface(claim->handle, claim->interface);
    }
    if (status < 0)
        libusb_close(claim->handle);
    return status;
}

static void explain(int status, const char *address, GError **error)
{
    switch (status) {
    case LIBUSB_ERROR_NO_DEVICE:
        refuse(error, N_("No USB device %s is plugged in"), address);
        break;
    case LIBUSB_ERROR_ACCESS:
        refuse(error,
               N_("No permission to open USB device %s; join the group lp, or add a udev rule"),
               address);
        break;
    case LIBUSB_ERROR_BUSY:
        refuse(error, N_("Another program is using USB device %s"), address);
        break;
    case LIBUSB_ERROR_NOT_SUPPORTED:
        refuse(error, N_("USB device %s has no interface that takes a print job"), address);
        break;
    default:
        refuse(error, N_("Cannot open USB device %s: %s"), address, libusb_strerror(status));
    }
}

/* Each search has a context of its own. An old one lists new devices only where udev runs, which
 * it does not in a container. With no USB at all there is none, and the list is NULL. */
static libusb_device **begin_search(libusb_context **context)
{
    libusb_device **devices = NULL;

    if (libusb_init(context) == 0 && libusb_get_device_list(*context, &devices) < 0)
        libusb_exit(*context);
    return devices;
}

UsbClaim *usb_claim_new(const char *address, GError **error)
{
    libusb_context *context;
    libusb_device **devices = begin_search(&context);
    UsbClaim claim;
    int status = LIBUSB_ERROR_NO_DEVICE;

    for (libusb_device **device = devices; device && *device && status < 0; device++) {
        char its_address[ADDRESS_SIZE];
        format_address(*device, its_address);
        if (g_ascii_strcasecmp(its_address, address) == 0)
            status = claim_device(*device, &claim);
    }
    libusb_free_device_list(devices, true);

    if (status == 0) {
        claim.context = context;
        return g_memdup2(&claim, sizeof claim);
    }
    if (devices)
        libusb_exit(context);
    explain(status, address, error);
    return NULL;
}

void usb_claim_free(UsbClaim *claim)
{
    libusb_release_interface(claim->handle, claim->interface);
    libusb_close(claim->handle);
    libusb_exit(claim->context);
    g_free(claim);
}

GStrv usb_claim_list(void)
{
    g_autoptr(GStrvBuilder) addresses = g_strv_builder_new();
    libusb_context *context;
    libusb_device **devices = begin_search(&context);

    for (libusb_device **device = devices; device && *device; device++) {
        char address[ADDRESS_SIZE];
        format_address(*device, address);
        if (choose_interface(*device, &(UsbClaim){0}) >= A_PRINTER)
            g_strv_builder_add(addresses, address);
    }
    if (devices) {
        libusb_free_device_list(devices, true);
        libusb_exit(context);
    }
    return g_strv_builder_end(addresses);
}
