import { ContactForm } from './contact-form.jsx';

export default function Page() {
  return <ContactForm />;
}
